package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;

/** Where the trials' intersection frequencies gather. */
final class IntersectionDensity {
  static final double HIGHEST_HZ = 1000;

  private static final double STEP_HZ = 0.25;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;
  private static final double KERNEL_REACH = 5;

  private IntersectionDensity() {}

  /** The peak of a normal kernel density from 0 to 1000 Hz; NaN with under two values there. */
  static double peakHz(double[] intersectionsHz) {
    double[] values = Arrays.stream(intersectionsHz).filter(hz -> hz <= HIGHEST_HZ).toArray();
    if (values.length < 2) {
      return Double.NaN;
    }
    double bandwidthHz = Math.max(STEP_HZ, bandwidth(values));
    double[] density = new double[(int) (HIGHEST_HZ / STEP_HZ) + 1];
    for (double hz : values) {
      int first = (int) Math.max(0, (hz - KERNEL_REACH * bandwidthHz) / STEP_HZ);
      int end = (int) Math.min(density.length, (hz + KERNEL_REACH * bandwidthHz) / STEP_HZ);
      for (int step = first; step < end; step++) {
        double distance = (step * STEP_HZ - hz) / bandwidthHz;
        density[step] += Math.exp(-distance * distance / 2);
      }
    }
    return Statistics.indexOfLargest(density) * STEP_HZ;
  }

  /** Silverman's rule, on a spread that outliers do not move. */
  private static double bandwidth(double[] values) {
    double median = Statistics.median(values);
    double[] deviations = Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
    double spread = Statistics.median(deviations) / NORMAL_MEDIAN_DEVIATION;
    return spread * Math.pow(4 / (3.0 * values.length), 0.2);
  }
}
