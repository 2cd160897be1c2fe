package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * One channel, and the stretches of it that hold a signal.
 *
 * @param usable stretches with no break, no gap over 10 ms and no flat quarter of a second
 * @param gaps the missing stretches, with what the filters so far have reached from them
 */
public record Trace(
    String label, double rateHz, Samples values, List<Span> usable, List<Span> gaps) {
  /** For a signal in memory, without breaks. */
  public static Trace of(String label, double rateHz, double[] values) {
    double[] bridged = values.clone();
    UsableScan scan =
        new UsableScan(
            rateHz,
            (line, start) -> {
              for (int i = 0; i < line.length; i++) {
                bridged[start + i] = line[i];
              }
            });
    scan.scan(Samples.of(values), new Span(0, values.length));
    return new Trace(label, rateHz, Samples.of(bridged), scan.usable(), scan.gaps());
  }

  /** A copy. */
  public double[] cut(Span span) {
    return values.read(span);
  }

  public boolean covers(Span span) {
    return Spans.overlapping(usable, span).stream().anyMatch(stretch -> stretch.contains(span));
  }

  /** As many windows as fit side by side in each usable stretch, centred in it. */
  public List<Span> tiles(int windowSamples) {
    List<Span> windows = new ArrayList<>();
    for (Span stretch : usable) {
      int start = stretch.start() + stretch.length() % windowSamples / 2;
      for (; start + windowSamples <= stretch.end(); start += windowSamples) {
        windows.add(new Span(start, start + windowSamples));
      }
    }
    return windows;
  }

  /** Each usable stretch filtered by itself, less what the taps reach from a gap. One thread's. */
  public Trace filtered(double[] taps) {
    return new Trace(label, rateHz, new FilteredSamples(values, usable, taps), usable, gaps)
        .clearOfGaps(taps.length / 2);
  }

  /** Without the samples that lie this close to a gap. */
  public Trace clearOfGaps(int reach) {
    List<Span> clear =
        usable.stream()
            .map(stretch -> clearOfGaps(stretch, reach))
            .filter(stretch -> stretch.length() > 0)
            .toList();
    List<Span> wider =
        gaps.stream().map(gap -> new Span(gap.start() - reach, gap.end() + reach)).toList();
    return new Trace(label, rateHz, values, clear, Spans.merged(wider));
  }

  /** What is left of one usable stretch; perhaps nothing. */
  public Span clearOfGaps(Span stretch, int reach) {
    int start = stretch.start();
    int end = stretch.end();
    int from = Spans.overlapsAny(gaps, new Span(start - 1, start)) ? start + reach : start;
    int to = Spans.overlapsAny(gaps, new Span(end, end + 1)) ? end - reach : end;
    return stretch.common(new Span(from, to));
  }
}
