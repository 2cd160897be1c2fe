package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.Arrays;

/** Orthonormal directions that span a model; the constant is the last. */
final class ModelBasis {
  private final double[][] directions;
  private final double[][] neighbourSums;
  private final double[][] neighbourProducts;

  ModelBasis(ColumnSpace space, int volumes) {
    directions = new double[space.rank() + 1][volumes];
    for (int direction = 0; direction < space.rank(); direction++) {
      for (int volume = 0; volume < volumes; volume++) {
        directions[direction][volume] = space.basis(direction, volume);
      }
    }
    Arrays.fill(directions[space.rank()], 1 / Math.sqrt(volumes));
    neighbourSums = Arrays.stream(directions).map(ModelBasis::neighbours).toArray(double[][]::new);
    neighbourProducts =
        Arrays.stream(neighbourSums).map(one -> along(directions, one)).toArray(double[][]::new);
  }

  int size() {
    return directions.length;
  }

  int volumes() {
    return directions[0].length;
  }

  double at(int direction, int volume) {
    return directions[direction][volume];
  }

  double neighbourSumAt(int direction, int volume) {
    return neighbourSums[direction][volume];
  }

  /** The product of two directions, once both are whitened for this AR(1) coefficient. */
  double whitenedProduct(int one, int other, double coefficient) {
    int last = volumes() - 1;
    double ends = at(one, 0) * at(other, 0) + at(one, last) * at(other, last);
    double squared = coefficient * coefficient;
    return (one == other ? 1 + squared : 0)
        - coefficient * neighbourProducts[Math.min(one, other)][Math.max(one, other)]
        - squared * ends;
  }

  CourseSums sums(double[] course) {
    double[] change = Arrays.stream(course).map(value -> value - course[0]).toArray();
    return new CourseSums(
        along(directions, change),
        along(neighbourSums, change),
        change[change.length - 1],
        ArrayMath.dot(change, change),
        ArrayMath.dot(change, neighbours(change)) / 2);
  }

  private static double[] along(double[][] rows, double[] series) {
    return Arrays.stream(rows).mapToDouble(row -> ArrayMath.dot(row, series)).toArray();
  }

  private static double[] neighbours(double[] series) {
    double[] sums = new double[series.length];
    Arrays.setAll(
        sums, i -> (i > 0 ? series[i - 1] : 0) + (i + 1 < series.length ? series[i + 1] : 0));
    return sums;
  }
}
