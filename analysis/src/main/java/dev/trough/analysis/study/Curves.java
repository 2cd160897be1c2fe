package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Point-by-point statistics of equally long curves. Values that are not finite are left out. */
final class Curves {
  private Curves() {}

  static double[] mean(List<double[]> curves) {
    return pointwise(curves, Statistics::mean);
  }

  static double[] geometricMean(List<double[]> curves) {
    return pointwise(
        curves,
        values -> Math.exp(Statistics.mean(Arrays.stream(values).map(Math::log).toArray())));
  }

  static double[] standardError(List<double[]> curves) {
    return pointwise(
        curves, values -> Statistics.standardDeviation(values) / Math.sqrt(values.length));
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

  private static double[] pointwise(List<double[]> curves, ToDoubleFunction<double[]> statistic) {
    return IntStream.range(0, curves.getFirst().length)
        .mapToObj(i -> curves.stream().mapToDouble(curve -> curve[i]).filter(Double::isFinite))
        .mapToDouble(values -> statistic.applyAsDouble(values.toArray()))
        .toArray();
  }
}
