package dev.trough.bridge.internal.drivers.net;

/** Sizes a loss by the host's clock, where a device's own count has restarted or leapt. */
public final class Outages {
  /** A count that claims so much more than the time that has passed is not believed. */
  private static final double CREDIBLE_EXCESS_SECONDS = 60;

  private static final double NANOS_PER_SECOND = 1e9;

  private Outages() {}

  public static boolean isCredible(double lostSamples, long elapsedNanos, double rateHz) {
    return lostSamples / rateHz < elapsedNanos / NANOS_PER_SECOND + CREDIBLE_EXCESS_SECONDS;
  }

  /** What was taken between two arrivals and did not come with the second; at least one. */
  public static long byClock(long elapsedNanos, double rateHz, long arrivedSamples) {
    return Math.max(1, Math.round(elapsedNanos / NANOS_PER_SECOND * rateHz) - arrivedSamples);
  }
}
