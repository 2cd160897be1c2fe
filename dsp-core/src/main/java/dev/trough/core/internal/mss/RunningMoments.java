package dev.trough.core.internal.mss;

/** The mean and sample standard deviation of all values so far, by Welford's update. */
public final class RunningMoments {
  private long count;
  private double mean;
  private double squaredDeviations;

  public void add(double value) {
    count++;
    double deviation = value - mean;
    mean += deviation / count;
    squaredDeviations += deviation * (value - mean);
  }

  /** It is 0 while the values do not vary. */
  public double zScore(double value) {
    return squaredDeviations > 0 ? (value - mean) / Math.sqrt(squaredDeviations / (count - 1)) : 0;
  }

  void reset() {
    count = 0;
    mean = 0;
    squaredDeviations = 0;
  }
}
