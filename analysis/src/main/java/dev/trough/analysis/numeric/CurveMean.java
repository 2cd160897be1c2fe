package dev.trough.analysis.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The point-by-point mean of equally long curves. Values that are not finite are left out. */
public final class CurveMean {
  private final Moments[] points;
  private int count;

  public CurveMean(int length) {
    points = new Moments[length];
    Arrays.setAll(points, _ -> new Moments());
  }

  /** Of one curve or more. */
  public static CurveMean of(List<double[]> curves) {
    CurveMean mean = new CurveMean(curves.getFirst().length);
    curves.forEach(mean::add);
    return mean;
  }

  public void add(double[] curve) {
    for (int i = 0; i < points.length; i++) {
      points[i].add(curve[i]);
    }
    count++;
  }

  public int count() {
    return count;
  }

  public double[] mean() {
    return Stream.of(points).mapToDouble(Moments::mean).toArray();
  }

  public double[] standardError() {
    return Stream.of(points).mapToDouble(Moments::standardError).toArray();
  }
}
