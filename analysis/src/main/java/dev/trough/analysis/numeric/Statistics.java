package dev.trough.analysis.numeric;

import java.util.Arrays;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.descriptive.rank.Percentile.EstimationType;

/** Descriptive statistics. What is undefined, such as the mean of nothing, is NaN. */
public final class Statistics {
  private Statistics() {}

  public static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** With n − 1 in the denominator. */
  public static double standardDeviation(double[] values) {
    if (values.length < 2) {
      return Double.NaN;
    }
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return Math.sqrt(squares / (values.length - 1));
  }

  /** NaN values are left out. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Interpolates as NumPy does, for a fraction from 0 to 1. NaN values are left out. */
  public static double quantile(double[] values, double fraction) {
    double percent = Math.max(Double.MIN_NORMAL, 100 * fraction);
    return new Percentile().withEstimationType(EstimationType.R_7).evaluate(values, percent);
  }

  /** The first of the largest values, NaN aside; 0 when there is none. */
  public static int indexOfLargest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[best] || (Double.isNaN(values[best]) && !Double.isNaN(values[i]))) {
        best = i;
      }
    }
    return best;
  }

  /** Pearson's r over the places where both are finite; NaN when either is constant. */
  public static double pearson(double[] first, double[] second) {
    if (first.length != second.length) {
      throw new IllegalArgumentException(first.length + " values against " + second.length);
    }
    long count = 0;
    double firstMean = 0;
    double secondMean = 0;
    double firstSquares = 0;
    double secondSquares = 0;
    double products = 0;
    for (int i = 0; i < first.length; i++) {
      if (Double.isFinite(first[i]) && Double.isFinite(second[i])) {
        count++;
        double firstStep = first[i] - firstMean;
        double secondStep = second[i] - secondMean;
        firstMean += firstStep / count;
        secondMean += secondStep / count;
        firstSquares += firstStep * (first[i] - firstMean);
        secondSquares += secondStep * (second[i] - secondMean);
        products += firstStep * (second[i] - secondMean);
      }
    }
    return products / Math.sqrt(firstSquares * secondSquares);
  }
}
