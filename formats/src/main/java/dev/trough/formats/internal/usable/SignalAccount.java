package dev.trough.formats.internal.usable;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * How much of a recording was left out and why, and what artefacts remain in the rest.
 *
 * @param startSeconds where in the file its time 0 lies
 * @param searched whether artefacts were looked for
 * @param seesBlinks whether a channel lies beside the eyes
 * @param stretches all that the two tallies count, in order of time
 */
public record SignalAccount(
    double startSeconds,
    double seconds,
    boolean searched,
    boolean seesBlinks,
    List<Tally> leftOut,
    List<Tally> artefacts,
    List<Entry> stretches) {

  /**
   * The stretches of one reason.
   *
   * @param seconds for which any channel is concerned
   * @param percent of the samples of all EEG channels
   * @param channels the labels of those concerned, the worst first; none for all alike
   */
  public record Tally(
      String reason, int count, double seconds, double percent, List<String> channels) {
    String inWords() {
      return String.format(
          Locale.ROOT, "%s (%d stretch%s, %.1f s)", reason, count, count == 1 ? "" : "es", seconds);
    }
  }

  /** One stretch, on the named channels or else on all. */
  public record Entry(
      double onsetSeconds,
      double durationSeconds,
      String reason,
      boolean leftOut,
      List<String> channels) {}

  /** What every command says, one line each. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    List<Tally> unasked =
        leftOut.stream().filter(tally -> !tally.reason.equals(UsableSignal.OUTSIDE)).toList();
    if (!unasked.isEmpty()) {
      boolean marked = unasked.stream().anyMatch(tally -> tally.reason.equals(UsableSignal.MARKED));
      lines.add(
          "left out as if missing, with what the filters reach from there: "
              + inWords(unasked)
              + (marked ? "; --keep-bad ignores the marks" : ""));
    }
    if (!artefacts.isEmpty()) {
      lines.add(
          "artefacts remain in the result: "
              + inWords(artefacts)
              + "; --artefacts reject leaves them out");
    }
    return lines;
  }

  /** For a command that only describes the recording. */
  public List<String> findings() {
    List<String> lines = new ArrayList<>();
    if (!leftOut.isEmpty()) {
      lines.add("Ruled out: " + inWords(leftOut) + ".");
    }
    if (!artefacts.isEmpty()) {
      lines.add("Artefacts: " + inWords(artefacts) + ".");
    }
    return lines;
  }

  private static String inWords(List<Tally> tallies) {
    return tallies.stream().map(Tally::inWords).collect(Collectors.joining(", "));
  }
}
