package dev.trough.analysis.numeric;

import org.hipparchus.distribution.continuous.TDistribution;

/** A two-sided t-test. With fewer than two values, {@code t} and {@code p} are NaN. */
public record TTest(double meanDifference, double t, int degreesOfFreedom, double p) {
  /** Tests {@code first − second}, leaving out pairs that are not finite. */
  public static TTest paired(double[] first, double[] second) {
    if (first.length != second.length) {
      throw new IllegalArgumentException(first.length + " values against " + second.length);
    }
    return againstZero(ArrayMath.difference(first, second));
  }

  /** Leaves out values that are not finite. */
  public static TTest againstZero(double[] values) {
    double[] finite = Statistics.finite(values);
    double mean = Statistics.mean(finite);
    double t = mean / Statistics.standardDeviation(finite) * Math.sqrt(finite.length);
    int degreesOfFreedom = Math.max(0, finite.length - 1);
    return new TTest(mean, t, degreesOfFreedom, twoSidedP(t, degreesOfFreedom));
  }

  public static double twoSidedP(double t, double degreesOfFreedom) {
    if (Double.isNaN(t) || !(degreesOfFreedom > 0)) {
      return Double.NaN;
    }
    if (Double.isInfinite(t)) {
      return 0;
    }
    return 2 * new TDistribution(degreesOfFreedom).cumulativeProbability(-Math.abs(t));
  }
}
