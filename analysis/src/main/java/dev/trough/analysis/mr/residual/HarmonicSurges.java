package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import java.util.Arrays;

/**
 * The surges of residual while the subject moves. They are narrow, and at most harmonics at once. A
 * spike or muscle is as loud between the harmonics, and a rhythm is loud at only one or two.
 */
final class HarmonicSurges {
  private static final double SMOOTHING_SECONDS = 1.5;
  private static final double SURGE_OVER_USUAL_POWER = 2;

  /** A flat spectrum puts about a third as much power at a harmonic as between harmonics. */
  private static final double SURGE_OVER_POWER_BETWEEN = 0.7;

  /** All of a surge goes once the median harmonic has lost this share of its amplitude. */
  private static final double CERTAIN_SHARE = 0.3;

  private HarmonicSurges() {}

  /**
   * The part of each envelope that is surge.
   *
   * @param parts the real and the imaginary part of each harmonic in turn
   * @param slow the same, narrowed to the harmonic itself
   */
  static double[][] in(double[][] parts, double[][] slow, double envelopeHz) {
    double[] hann = Welch.hann(2 * (int) Math.ceil(SMOOTHING_SECONDS * envelopeHz / 2));
    double[] smoothing = Arrays.stream(hann).skip(1).map(each -> 2 * each / hann.length).toArray();
    double[][] shares = new double[parts.length / 2][];
    for (int harmonic = 0; harmonic < shares.length; harmonic++) {
      int real = 2 * harmonic;
      double[] at = power(slow[real], slow[real + 1], smoothing);
      double[] between =
          power(
              ArrayMath.difference(parts[real], slow[real]),
              ArrayMath.difference(parts[real + 1], slow[real + 1]),
              smoothing);
      double usualLimit = SURGE_OVER_USUAL_POWER * Statistics.median(at);
      shares[harmonic] = new double[at.length];
      for (int i = 0; i < at.length; i++) {
        double limit = Math.max(usualLimit, SURGE_OVER_POWER_BETWEEN * between[i]);
        shares[harmonic][i] = at[i] > limit && limit > 0 ? 1 - Math.sqrt(limit / at[i]) : 0;
      }
    }
    double[][] surges = new double[parts.length][parts[0].length];
    double[] sorted = new double[shares.length];
    for (int i = 0; i < parts[0].length; i++) {
      for (int harmonic = 0; harmonic < shares.length; harmonic++) {
        sorted[harmonic] = shares[harmonic][i];
      }
      Arrays.sort(sorted);
      double certainty = Math.min(1, sorted[(sorted.length - 1) / 2] / CERTAIN_SHARE);
      for (int part = 0; part < parts.length; part++) {
        surges[part][i] = certainty * shares[part / 2][i] * slow[part][i];
      }
    }
    return surges;
  }

  private static double[] power(double[] real, double[] imaginary, double[] smoothing) {
    double[] power = new double[real.length];
    Arrays.setAll(power, i -> real[i] * real[i] + imaginary[i] * imaginary[i]);
    return Filtering.zeroPhase(power, smoothing);
  }
}
