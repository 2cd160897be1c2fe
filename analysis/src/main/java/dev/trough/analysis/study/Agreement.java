package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Samples;
import dev.trough.formats.internal.stretch.Span;
import java.util.BitSet;
import java.util.List;

/**
 * How a signal's peaks, which are its runs above a threshold, agree with some windows.
 *
 * @param withPeak how many windows hold a sample above the threshold
 * @param peaksInside how many peaks have their top in a window
 */
record Agreement(int windows, int withPeak, int peaks, int peaksInside) {
  static final Agreement NONE = new Agreement(0, 0, 0, 0);

  static Agreement of(List<Span> windows, Samples signal, double threshold, List<Span> stretches) {
    Count count = new Count(windows);
    for (Span stretch : stretches) {
      for (Span block : Samples.blocks(stretch)) {
        double[] values = signal.read(block);
        for (int i = 0; i < values.length; i++) {
          if (values[i] > threshold) {
            count.add(block.start() + i, values[i]);
          }
        }
      }
    }
    return new Agreement(
        windows.size(), count.withPeak.cardinality(), count.peaks, count.topsInside.cardinality());
  }

  Agreement plus(Agreement other) {
    return new Agreement(
        windows + other.windows,
        withPeak + other.withPeak,
        peaks + other.peaks,
        peaksInside + other.peaksInside);
  }

  double shareOfWindowsWithPeak() {
    return (double) withPeak / windows;
  }

  double shareOfPeaksInWindows() {
    return (double) peaksInside / peaks;
  }

  /** Takes the samples above the threshold, in order. */
  private static final class Count {
    private final List<Span> windows;
    private final BitSet withPeak = new BitSet();
    private final BitSet topsInside = new BitSet();
    private int peaks;
    private int window;
    private int previous = Integer.MIN_VALUE;
    private double top;

    Count(List<Span> windows) {
      this.windows = windows;
    }

    void add(int sample, double value) {
      while (window < windows.size() && windows.get(window).end() <= sample) {
        window++;
      }
      boolean inside = window < windows.size() && windows.get(window).start() <= sample;
      if (inside) {
        withPeak.set(window);
      }
      boolean begins = sample != previous + 1;
      peaks += begins ? 1 : 0;
      if (begins || value > top) {
        top = value;
        topsInside.set(peaks, inside);
      }
      previous = sample;
    }
  }
}
