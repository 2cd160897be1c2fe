package dev.trough.core.internal.mains;

import dev.trough.core.filter.Biquad;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The lines that mains removal takes out. */
public final class Mains {
  private static final int MAX_HARMONICS = 8;

  /** Narrow, because a causal notch bends the phase beside it in proportion to its width. */
  private static final double NOTCH_WIDTH_HZ = 0.5;

  /** A line needs this much room below half the rate. */
  private static final double HEADROOM_HZ = 1.5;

  private Mains() {}

  /** Causal notches with no delay. */
  public static List<Biquad> notches(double rateHz, double mainsHz) {
    return Arrays.stream(linesHz(rateHz, mainsHz))
        .mapToObj(lineHz -> Biquad.notch(rateHz, lineHz, NOTCH_WIDTH_HZ))
        .toList();
  }

  /** The fundamental and its harmonics, as far as the rate holds them. */
  static double[] linesHz(double rateHz, double mainsHz) {
    return IntStream.rangeClosed(1, MAX_HARMONICS)
        .mapToDouble(harmonic -> harmonic * mainsHz)
        .filter(lineHz -> lineHz + HEADROOM_HZ <= rateHz / 2)
        .toArray();
  }
}
