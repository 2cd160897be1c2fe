package dev.trough.analysis.study;

import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/**
 * A recording's MSS in memory. Every {@code stride}-th sample is kept, and spans count those.
 *
 * @param stretches the trimmed part of each segment, in the same order
 * @param mss by channel; NaN outside the stretches and wherever a bad sample reaches
 * @param troughs by channel: the candidates for spike windows
 */
record Traces(
    SignalInfo info,
    int stride,
    List<Span> segments,
    List<Span> stretches,
    float[][] mss,
    List<List<Trough>> troughs,
    List<Site> sites) {
  /** A run of delta phase from π/2 to 3π/2. */
  record Trough(Span span, double meanGammaPower) {}

  /** A channel of which every step towards the MSS is kept. */
  record Site(
      int channel, float[] eeg, float[] delta, float[] gamma, float[] gammaPower, float[] mss) {}

  double rateHz() {
    return info.rateHz() / stride;
  }

  double keptSample(long recordedSample) {
    return (double) recordedSample / stride;
  }

  /** The first or the last segment for a sample outside the recording. */
  Span segmentAt(double sample) {
    int low = 0;
    int high = segments.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sample < segments.get(middle).end()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return segments.get(low);
  }

  static double[] cut(float[] values, Span span) {
    double[] part = new double[span.length()];
    Arrays.setAll(part, i -> values[span.start() + i]);
    return part;
  }

  static double[] widen(float[] values) {
    return cut(values, new Span(0, values.length));
  }
}
