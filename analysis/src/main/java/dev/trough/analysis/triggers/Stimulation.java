package dev.trough.analysis.triggers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One recording's {@code triggers.tsv}: the pulses that were given, and a count of the rest.
 *
 * @param seconds for which the protocol ran
 * @param withheld by reason
 */
public record Stimulation(
    String name, double seconds, List<LoggedTrigger> given, Map<String, Long> withheld) {
  public static Stimulation read(String name, double seconds, Path table) throws IOException {
    List<LoggedTrigger> given = new ArrayList<>();
    Map<String, Long> withheld = new TreeMap<>();
    LoggedTrigger.read(
        table,
        row -> {
          if (row.isWithheld()) {
            withheld.merge(row.reason(), 1L, Long::sum);
          } else {
            given.add(row);
          }
        });
    return new Stimulation(name, seconds, given, withheld);
  }

  /** The first pulse of each. */
  List<LoggedTrigger> trials() {
    return given.stream().filter(LoggedTrigger::beginsTrial).toList();
  }

  /** From each trial's last pulse to the next one's first. */
  double[] intervalSeconds() {
    return IntStream.range(1, given.size())
        .filter(row -> given.get(row).beginsTrial())
        .mapToDouble(row -> given.get(row).onsetSeconds() - given.get(row - 1).onsetSeconds())
        .toArray();
  }
}
