package dev.trough.analysis.numeric;

import dev.trough.core.internal.filter.Lagrange;
import java.util.Arrays;

/** Arithmetic on stretches of one channel. */
public final class ArrayMath {
  /** How many samples on either side of a point are needed to read between samples. */
  public static final int REACH = 16;

  private ArrayMath() {}

  /** Σ first[firstStart + i] · second[secondStart + i]. */
  public static double dot(
      double[] first, int firstStart, double[] second, int secondStart, int length) {
    // Four sums, so that each addition need not wait for the one before.
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      sum0 += first[firstStart + i] * second[secondStart + i];
      sum1 += first[firstStart + i + 1] * second[secondStart + i + 1];
      sum2 += first[firstStart + i + 2] * second[secondStart + i + 2];
      sum3 += first[firstStart + i + 3] * second[secondStart + i + 3];
    }
    for (; i < length; i++) {
      sum0 += first[firstStart + i] * second[secondStart + i];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  public static double dot(double[] first, double[] second) {
    return dot(first, 0, second, 0, first.length);
  }

  /** The mean square. */
  public static double power(double[] values) {
    return dot(values, values) / values.length;
  }

  /** Adds {@code weight} × source to target, from index {@code from} up to {@code to}. */
  public static void addScaled(double[] target, double weight, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += weight * source[i];
    }
  }

  public static void addScaled(double[] target, double weight, double[] source) {
    addScaled(target, weight, source, 0, target.length);
  }

  public static double[] difference(double[] first, double[] second) {
    double[] difference = first.clone();
    addScaled(difference, -1, second);
    return difference;
  }

  /** The values at {@code position}, {@code position + 1} and so on; needs {@link #REACH}. */
  public static double[] shifted(double[] values, double position, int length) {
    double[] weights = weightsFor(position);
    int first = (int) Math.floor(position) - REACH + 1;
    double[] result = new double[length];
    double[] moved = new double[length];
    for (int tap = 0; tap < weights.length; tap++) {
      if (weights[tap] != 0) {
        // The compiler vectorises only loops whose arrays share one index.
        System.arraycopy(values, first + tap, moved, 0, length);
        addScaled(result, weights[tap], moved);
      }
    }
    return result;
  }

  /** The value at one point between samples; needs {@link #REACH}. */
  public static double at(double[] values, double position) {
    double[] weights = weightsFor(position);
    return dot(weights, 0, values, (int) Math.floor(position) - REACH + 1, weights.length);
  }

  /** A copy less its mean. Values that are not finite are no part of the mean, and become 0. */
  public static double[] centredFinite(double[] values) {
    double mean = Statistics.mean(Statistics.finite(values));
    return Arrays.stream(values).map(value -> Double.isFinite(value) ? value - mean : 0).toArray();
  }

  /** A copy less its mean. */
  public static double[] centred(double[] values) {
    double mean = Statistics.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  private static double[] weightsFor(double position) {
    double[] weights = new double[2 * REACH];
    Lagrange.fill(weights, position - Math.floor(position));
    return weights;
  }
}
