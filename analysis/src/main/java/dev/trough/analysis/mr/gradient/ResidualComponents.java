package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The two SVD steps. Each row of their matrix is one corrected volume beside its corrected stand-in
 * from outside the scan. A component is removed only if, in the detail band, its RMS in the scan is
 * over twice that outside. That holds for the broadband step too, which would otherwise take the
 * largest piece of EEG from a recording that has no residual.
 */
final class ResidualComponents {
  private static final double LEAST_RMS_RATIO = 2;
  private static final int MOST_DETAIL_COMPONENTS = 5;
  private static final int MOST_ITERATIONS = 60;
  private static final double CONVERGED = 1e-8;

  private final EpochLayout layout;

  ResidualComponents(EpochLayout layout) {
    this.layout = layout;
  }

  /** Removes the first singular component, in place. Returns how many were removed. */
  int removeBroadband(List<double[]> inside, List<double[]> outside) {
    double[] direction = strongest(centred(inside), centred(outside));
    double[] insideCourse = project(centred(inside), direction);
    double[] outsideCourse = project(centred(outside), direction);
    if (!standsOut(layout.bandPassed(insideCourse), layout.bandPassed(outsideCourse))) {
      return 0;
    }
    remove(inside, direction, insideCourse);
    remove(outside, direction, outsideCourse);
    return 1;
  }

  /** Removes up to five components of the detail band, in place. Returns how many. */
  int removeDetail(List<double[]> inside, List<double[]> outside) {
    List<double[]> insideBand = inside.stream().map(layout::bandPassed).toList();
    List<double[]> outsideBand = outside.stream().map(layout::bandPassed).toList();
    int removed = 0;
    for (int rank = 0; rank < Math.min(MOST_DETAIL_COMPONENTS, inside.size() - 1); rank++) {
      double[] direction = strongest(insideBand, outsideBand);
      double[] insideCourse = project(insideBand, direction);
      double[] outsideCourse = project(outsideBand, direction);
      remove(insideBand, direction, insideCourse);
      remove(outsideBand, direction, outsideCourse);
      if (standsOut(insideCourse, outsideCourse)) {
        remove(inside, direction, insideCourse);
        remove(outside, direction, outsideCourse);
        removed++;
      }
    }
    return removed;
  }

  private boolean standsOut(double[] insideCourse, double[] outsideCourse) {
    return energy(insideCourse) > LEAST_RMS_RATIO * LEAST_RMS_RATIO * energy(outsideCourse);
  }

  private double energy(double[] course) {
    Span core = layout.core();
    return ArrayMath.dot(course, core.start(), course, core.start(), core.length());
  }

  /** The first left singular vector, by power iteration: a full SVD would cost volumes cubed. */
  private double[] strongest(List<double[]> inside, List<double[]> outside) {
    Span core = layout.core();
    double[] direction = new SplittableRandom(0).doubles(inside.size(), -1, 1).toArray();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] next = new double[direction.length];
      for (List<double[]> half : List.of(inside, outside)) {
        double[] course = project(half, direction);
        for (int row = 0; row < next.length; row++) {
          next[row] +=
              ArrayMath.dot(half.get(row), core.start(), course, core.start(), core.length());
        }
      }
      double norm = Math.sqrt(ArrayMath.dot(next, next)) + Double.MIN_NORMAL;
      Arrays.setAll(next, row -> next[row] / norm);
      boolean converged = iteration > 0 && 1 - ArrayMath.dot(next, direction) < CONVERGED;
      direction = next;
      if (converged) {
        break;
      }
    }
    return direction;
  }

  private static double[] project(List<double[]> rows, double[] direction) {
    double[] course = new double[rows.getFirst().length];
    IntStream.range(0, direction.length)
        .forEach(row -> ArrayMath.addScaled(course, direction[row], rows.get(row)));
    return course;
  }

  private static void remove(List<double[]> rows, double[] direction, double[] course) {
    IntStream.range(0, direction.length)
        .forEach(row -> ArrayMath.addScaled(rows.get(row), -direction[row], course));
  }

  private static List<double[]> centred(List<double[]> rows) {
    return rows.stream().map(ArrayMath::centred).toList();
  }
}
