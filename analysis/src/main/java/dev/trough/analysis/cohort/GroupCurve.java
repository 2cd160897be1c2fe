package dev.trough.analysis.cohort;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.CurveMean;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.Function;

/** The mean of the subjects' curves, with its standard error and their number at each point. */
public record GroupCurve(double[] x, double[] mean, double[] error, int[] subjects) {
  /** The curves' x ascend. Where they differ, all are read at the points of the longest. */
  public static <R> GroupCurve of(
      Cohort<R> cohort, Function<R, double[]> xOf, Function<R, double[]> yOf) {
    double[] x =
        cohort.results().stream()
            .map(xOf)
            .max(Comparator.comparingInt(own -> own.length))
            .orElseThrow();
    return over(
        x, cohort.bySubject(result -> readAt(x, xOf.apply(result), yOf.apply(result))).values());
  }

  static GroupCurve over(double[] x, Collection<double[]> curves) {
    CurveMean mean = new CurveMean(x.length);
    curves.forEach(mean::add);
    int[] subjects = new int[x.length];
    Arrays.setAll(
        subjects, i -> (int) curves.stream().filter(curve -> Double.isFinite(curve[i])).count());
    return new GroupCurve(x, mean.mean(), mean.standardError(), subjects);
  }

  private static double[] readAt(double[] wanted, double[] x, double[] y) {
    double[] values = ArrayMath.filled(wanted.length, Double.NaN);
    for (int i = 0; i < wanted.length; i++) {
      int found = Arrays.binarySearch(x, wanted[i]);
      int above = -found - 1;
      if (found >= 0) {
        values[i] = y[found];
      } else if (above > 0 && above < x.length) {
        double share = (wanted[i] - x[above - 1]) / (x[above] - x[above - 1]);
        values[i] = y[above - 1] + share * (y[above] - y[above - 1]);
      }
    }
    return values;
  }
}
