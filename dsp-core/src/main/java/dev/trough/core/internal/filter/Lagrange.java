package dev.trough.core.internal.filter;

import java.util.Arrays;

/**
 * Weights that read a signal between its samples. With n of them, the error on a tone of ω radians
 * a sample is below sin(ω/2)ⁿ, and the gain never exceeds 1.
 */
public final class Lagrange {
  private static final double WHOLE_SAMPLE_TOLERANCE = 1e-9;

  private Lagrange() {}

  /**
   * Fills an even number of weights for the point {@code fraction} (0 to 1) of the way from sample
   * n/2 − 1 to sample n/2.
   */
  public static void fill(double[] weights, double fraction) {
    int count = weights.length;
    int before = count / 2 - 1;
    if (Math.abs(fraction - Math.rint(fraction)) < WHOLE_SAMPLE_TOLERANCE) {
      Arrays.fill(weights, 0);
      weights[before + (int) Math.rint(fraction)] = 1;
      return;
    }
    double point = before + fraction;
    weights[0] = 1;
    double sum = 1;
    for (int i = 1; i < count; i++) {
      weights[i] = weights[i - 1] * (point - i + 1) / (point - i) * (i - count) / i;
      sum += weights[i];
    }
    for (int i = 0; i < count; i++) {
      weights[i] /= sum;
    }
  }
}
