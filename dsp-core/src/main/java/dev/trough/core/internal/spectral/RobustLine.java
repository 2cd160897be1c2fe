package dev.trough.core.internal.spectral;

import java.util.Arrays;

/**
 * A straight line fitted by iteratively reweighted least squares with Tukey's bisquare. The scale
 * is the median absolute residual. Fitting allocates nothing.
 */
public final class RobustLine {
  private static final double BISQUARE_TUNING = 4.685;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6744897501960817;
  private static final int MOST_ROUNDS = 50;
  private static final double SETTLED_SLOPE = 1e-6;

  private final double[] x;
  private final double[] weights;
  private final double[] deviations;
  private double slope;
  private double intercept;

  public RobustLine(double[] x) {
    this.x = x.clone();
    weights = new double[x.length];
    deviations = new double[x.length];
  }

  /** A value that is not finite makes the line NaN. */
  public void fit(double[] y) {
    Arrays.fill(weights, 1);
    solve(y);
    for (int round = 0; round < MOST_ROUNDS && Double.isFinite(slope); round++) {
      double previousSlope = slope;
      reweigh(y);
      solve(y);
      if (Math.abs(slope - previousSlope) < SETTLED_SLOPE) {
        return;
      }
    }
  }

  public double slope() {
    return slope;
  }

  public double intercept() {
    return intercept;
  }

  /** One less the variance of the residuals over that of the values just fitted. */
  public double varianceExplained(double[] y) {
    return 1 - spreadAbout(slope, y) / spreadAbout(0, y);
  }

  private double spreadAbout(double trend, double[] y) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double residual = y[i] - intercept - trend * x[i];
      sum += residual;
      squares += residual * residual;
    }
    return squares - sum * sum / x.length;
  }

  private void solve(double[] y) {
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int i = 0; i < x.length; i++) {
      total += weights[i];
      sumX += weights[i] * x[i];
      sumY += weights[i] * y[i];
      sumXx += weights[i] * x[i] * x[i];
      sumXy += weights[i] * x[i] * y[i];
    }
    slope = (total * sumXy - sumX * sumY) / (total * sumXx - sumX * sumX);
    intercept = (sumY - slope * sumX) / total;
  }

  private void reweigh(double[] y) {
    for (int i = 0; i < x.length; i++) {
      deviations[i] = Math.abs(y[i] - intercept - slope * x[i]);
    }
    double median = (ranked(x.length / 2) + ranked((x.length - 1) / 2)) / 2;
    double limit = Math.max(Double.MIN_NORMAL, BISQUARE_TUNING * median / NORMAL_MEDIAN_DEVIATION);
    for (int i = 0; i < x.length; i++) {
      double share = (y[i] - intercept - slope * x[i]) / limit;
      double closeness = Math.max(0, 1 - share * share);
      weights[i] = closeness * closeness;
    }
  }

  /** Hoare's selection, because the library's sort may allocate. */
  private double ranked(int rank) {
    int low = 0;
    int high = deviations.length - 1;
    while (low < high) {
      double pivot = deviations[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (deviations[left] < pivot) {
          left++;
        }
        while (deviations[right] > pivot) {
          right--;
        }
        if (left <= right) {
          swap(left++, right--);
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return deviations[rank];
  }

  private void swap(int first, int second) {
    double held = deviations[first];
    deviations[first] = deviations[second];
    deviations[second] = held;
  }
}
