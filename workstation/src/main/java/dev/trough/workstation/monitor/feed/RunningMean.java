package dev.trough.workstation.monitor.feed;

import java.util.Arrays;

/** An exponential mean of each channel. It starts afresh after a value that is not finite. */
final class RunningMean {
  private final double weight;
  private final double[] means;

  RunningMean(int channels, double timeConstantSamples) {
    weight = -Math.expm1(-1 / timeConstantSamples);
    means = new double[channels];
    Arrays.fill(means, Double.NaN);
  }

  /** Returns the new mean. */
  double add(int channel, float value) {
    double mean = means[channel];
    means[channel] = Double.isFinite(mean) ? mean + weight * (value - mean) : value;
    return means[channel];
  }

  double get(int channel) {
    return means[channel];
  }
}
