package dev.trough.analysis.mr.scan;

import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/**
 * One run of the scanner, in working samples.
 *
 * @param onsets where each volume begins, to a fraction of a sample; the first and the last may be
 *     cut short by the extent
 * @param period the length of a volume
 * @param extent where the artefact is
 * @param timedByMarkers whether markers gave the period, rather than the signal alone
 */
public record FoundScan(List<Double> onsets, double period, Span extent, boolean timedByMarkers) {
  private static final double WHOLE_SHARE = 0.998;

  /** A volume is cleaned up to the next one, if that is no more than this many samples late. */
  public static final int SLACK = 8;

  public FoundScan {
    onsets = List.copyOf(onsets);
  }

  public int volumes() {
    return onsets.size();
  }

  /** The samples that carry this volume's artefact. */
  public Span span(int volume) {
    double onset = onsets.get(volume);
    double next = volume + 1 < volumes() ? onsets.get(volume + 1) : Double.POSITIVE_INFINITY;
    int end = (int) Math.ceil(Math.min(next, onset + period + SLACK));
    return new Span((int) Math.ceil(onset), end).common(extent);
  }

  public boolean isWhole(int volume) {
    return span(volume).length() + 2 >= WHOLE_SHARE * period;
  }
}
