package dev.trough.formats.internal.bids;

import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Cuts a valid {@code events.tsv} to a part of its recording, and keeps every column. */
final class EventExcerpt {
  private static final int DECIMALS = 6;

  private EventExcerpt() {}

  /** Times count from the part's start. An event that reaches beyond the part is shortened. */
  static List<String> of(List<String> lines, double startSeconds, long samples, double rateHz) {
    List<String> names = List.of(lines.getFirst().split("\t", -1));
    double halfSample = 0.5 / rateHz;
    double seconds = samples / rateHz;
    List<String> kept = new ArrayList<>(List.of(lines.getFirst()));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      double onset = number(cells[0]) - startSeconds;
      double end = onset + number(cells[1]);
      if (onset >= seconds - halfSample || (onset < -halfSample && !(end > halfSample))) {
        continue;
      }
      double shift = startSeconds + (onset < 0 ? onset : 0);
      lessen(cells, 0, shift);
      lessen(cells, 1, Math.max(0, -onset) + Math.max(0, end - seconds));
      lessen(cells, names.indexOf("sample"), Math.rint(shift * rateHz));
      lessen(cells, names.indexOf("stimulus_onset"), startSeconds);
      kept.add(String.join("\t", cells));
    }
    return kept;
  }

  private static void lessen(String[] cells, int column, double amount) {
    if (column >= 0 && amount > 0 && Double.isFinite(number(cells[column]) - amount)) {
      cells[column] = BidsText.number(Math.max(0, number(cells[column]) - amount), DECIMALS);
    }
  }

  private static double number(String cell) {
    return Numbers.parse(cell).orElse(Double.NaN);
  }
}
