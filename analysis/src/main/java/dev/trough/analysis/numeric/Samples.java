package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/** The values of one channel, which need not be in memory. */
@FunctionalInterface
public interface Samples {
  /** A copy, which the caller may change. */
  double[] read(Span span);

  static Samples of(double[] values) {
    return span -> Arrays.copyOfRange(values, span.start(), span.end());
  }

  /** The span in pieces that are small enough to hold. */
  static List<Span> blocks(Span span) {
    return span.split(1 << 14);
  }
}
