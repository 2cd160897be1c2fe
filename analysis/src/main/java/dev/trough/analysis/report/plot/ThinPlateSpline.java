package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.plot.ScalpProjection.Point;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** The least bent surface through scattered values, kept within their range. */
final class ThinPlateSpline {
  private static final int PLANE_TERMS = 3;

  /** Keeps the system solvable when points coincide or lie on one line. */
  private static final double RIDGE = 1e-6;

  private final List<Point> points;
  private final double[] weights;
  private final double lowest;
  private final double highest;

  ThinPlateSpline(List<Point> points, double[] values) {
    this.points = points;
    lowest = Arrays.stream(values).min().orElseThrow();
    highest = Arrays.stream(values).max().orElseThrow();
    int count = points.size();
    double[][] system = new double[count + PLANE_TERMS][count + PLANE_TERMS];
    for (int i = 0; i < count; i++) {
      system[i] = terms(points.get(i));
      for (int term = count; term < system.length; term++) {
        system[term][i] = system[i][term];
      }
    }
    for (int i = 0; i < system.length; i++) {
      system[i][i] += i < count ? RIDGE : -RIDGE;
    }
    weights =
        new LUDecomposition(MatrixUtils.createRealMatrix(system), 0)
            .getSolver()
            .solve(new ArrayRealVector(Arrays.copyOf(values, system.length)))
            .toArray();
  }

  private double[] terms(Point at) {
    int count = points.size();
    double[] terms = new double[count + PLANE_TERMS];
    for (int i = 0; i < count; i++) {
      double distance = at.distanceTo(points.get(i));
      terms[i] = distance == 0 ? 0 : distance * distance * Math.log(distance);
    }
    terms[count] = 1;
    terms[count + 1] = at.x();
    terms[count + 2] = at.y();
    return terms;
  }

  double value(Point at) {
    double[] terms = terms(at);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += terms[i] * weights[i];
    }
    return Math.clamp(sum, lowest, highest);
  }
}
