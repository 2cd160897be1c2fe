package dev.trough.analysis.spikes;

import dev.trough.core.internal.spikes.SpikeCriteria;
import java.util.Arrays;

/**
 * One channel's threshold: the log envelope's mean and SD in windows a second apart, smoothed over
 * a window's length and interpolated.
 */
final class CentredThreshold {
  private static final double LEAST_VALID_SECONDS = 1;

  private final double valuesPerStep;
  private final double[] thresholds;

  CentredThreshold(float[] envelope, double rateHz, SpikeCriteria criteria) {
    valuesPerStep = rateHz;
    int length = envelope.length;
    double[] counts = new double[length + 1];
    double[] sums = new double[length + 1];
    double[] squares = new double[length + 1];
    for (int i = 0; i < length; i++) {
      double logarithm = Math.log(Math.abs(envelope[i]));
      boolean valid = Double.isFinite(logarithm);
      counts[i + 1] = counts[i] + (valid ? 1 : 0);
      sums[i + 1] = sums[i] + (valid ? logarithm : 0);
      squares[i + 1] = squares[i] + (valid ? logarithm * logarithm : 0);
    }
    int steps = (int) (length / valuesPerStep) + 2;
    double[] means = new double[steps];
    double[] deviations = new double[steps];
    double halfWindow = criteria.windowSeconds() * rateHz / 2;
    for (int step = 0; step < steps; step++) {
      int from = Math.clamp(Math.round(step * valuesPerStep - halfWindow), 0, length);
      int to = Math.clamp(Math.round(step * valuesPerStep + halfWindow), 0, length);
      double count = counts[to] - counts[from];
      double mean =
          count < LEAST_VALID_SECONDS * rateHz ? Double.NaN : (sums[to] - sums[from]) / count;
      means[step] = mean;
      deviations[step] =
          Math.sqrt(Math.max(0, (squares[to] - squares[from]) / count - mean * mean));
    }
    int reach = (int) (criteria.windowSeconds() / 2);
    thresholds = new double[steps];
    for (int step = 0; step < steps; step++) {
      double deviation = smoothed(deviations, step, reach);
      thresholds[step] = criteria.threshold(smoothed(means, step, reach), deviation * deviation);
    }
  }

  /** In µV; NaN where too little background was measured. */
  double at(int index) {
    double position = index / valuesPerStep;
    int step = (int) position;
    return thresholds[step] + (position - step) * (thresholds[step + 1] - thresholds[step]);
  }

  private static double smoothed(double[] values, int centre, int reach) {
    return Arrays.stream(
            values, Math.max(0, centre - reach), Math.min(values.length, centre + reach + 1))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
