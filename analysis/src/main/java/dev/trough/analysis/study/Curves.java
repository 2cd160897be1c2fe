package dev.trough.analysis.study;

import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.List;

/** Point-by-point statistics of equally long curves. Values that are not finite are left out. */
final class Curves {
  private Curves() {}

  static double[] mean(List<double[]> curves) {
    return CurveMean.of(curves).mean();
  }

  static double[] decibels(double[] powers) {
    return Arrays.stream(powers).map(power -> 10 * Math.log10(power)).toArray();
  }

  static double[] overMean(double[] curve) {
    double mean = Statistics.mean(Statistics.finite(curve));
    return Arrays.stream(curve).map(value -> value / mean).toArray();
  }
}
