package dev.trough.analysis.study;

import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.stream.IntStream;

/** A few seconds of one channel, at each step from the EEG to the MSS. */
record Excerpt(
    int channel,
    double startSeconds,
    double stepSeconds,
    float[] eeg,
    float[] delta,
    float[] gamma,
    float[] gammaPower,
    float[] mss) {
  private static final double SECONDS = 6;

  /** The middle of the longest stretch: chosen by place, not by how well it looks. */
  static Span place(List<Span> stretches, double rateHz) {
    return Span.longest(stretches).middle((int) (SECONDS * rateHz));
  }

  /** To be filled. */
  static Excerpt blank(int channel, Span shown, double rateHz) {
    int length = shown.length();
    return new Excerpt(
        channel,
        shown.start() / rateHz,
        1 / rateHz,
        new float[length],
        new float[length],
        new float[length],
        new float[length],
        new float[length]);
  }

  static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
