package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/**
 * A channel as it would be after {@link Filtering#zeroPhase} of each stretch. It keeps the latest
 * block, so reading in order is cheap, and it serves one thread.
 */
public final class FilteredSamples implements Samples {
  private static final int SHORTEST_BLOCK = 1 << 15;
  private static final int BLOCK_PER_TAPS = 8;

  private final Samples source;
  private final List<Span> stretches;
  private final double[] taps;
  private Span kept = new Span(0, 0);
  private double[] values = {};

  public FilteredSamples(Samples source, List<Span> stretches, double[] taps) {
    this.source = source;
    this.stretches = stretches;
    this.taps = taps;
  }

  /** The span lies within one stretch. */
  @Override
  public double[] read(Span span) {
    if (!kept.contains(span)) {
      Span stretch = stretches.get(Spans.firstEndingAfter(stretches, span.start()));
      int length = Math.max(span.length(), Math.max(SHORTEST_BLOCK, BLOCK_PER_TAPS * taps.length));
      kept = stretch.common(new Span(span.start(), span.start() + length));
      int reach = taps.length / 2;
      Span input = stretch.common(new Span(kept.start() - reach, kept.end() + reach));
      int lead = kept.start() - input.start();
      double[] filtered = Filtering.zeroPhase(source.read(input), taps);
      values = Arrays.copyOfRange(filtered, lead, lead + kept.length());
    }
    return Arrays.copyOfRange(values, span.start() - kept.start(), span.end() - kept.start());
  }
}
