package dev.trough.analysis.study;

import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Point-by-point statistics of equally long curves. Values that are not finite are left out. */
final class Curves {
  private Curves() {}

  static double[] mean(List<double[]> curves) {
    return CurveMean.of(curves).mean();
  }

  static double[] geometricMean(List<double[]> curves) {
    List<double[]> logarithms =
        curves.stream().map(it -> Arrays.stream(it).map(Math::log).toArray()).toList();
    return Arrays.stream(mean(logarithms)).map(Math::exp).toArray();
  }

  static double[] overMean(double[] curve) {
    double mean = Statistics.mean(Statistics.finite(curve));
    return Arrays.stream(curve).map(value -> value / mean).toArray();
  }

  /** {@code curve + factor × other}. */
  static double[] plus(double[] curve, double factor, double[] other) {
    return IntStream.range(0, curve.length)
        .mapToDouble(i -> curve[i] + factor * other[i])
        .toArray();
  }
}
