package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.run.Health;
import java.util.Arrays;

/** The circular mean, spread and histogram of phases. */
final class PhaseTally {
  static final int BINS = 24;

  private final long[] histogram = new long[BINS];
  private long count;
  private double cosineSum;
  private double sineSum;

  void add(double radians) {
    count++;
    cosineSum += Math.cos(radians);
    sineSum += Math.sin(radians);
    histogram[Math.floorMod((int) Math.floor(radians / Math.TAU * BINS), BINS)]++;
  }

  Health.Phases snapshot(String withheldBecause, boolean fromTarget) {
    double resultant = Math.min(1, Math.hypot(cosineSum, sineSum) / (double) count);
    double meanRadians = (Math.atan2(sineSum, cosineSum) + Math.TAU) % Math.TAU;
    return new Health.Phases(
        count,
        count == 0 ? Double.NaN : Math.toDegrees(meanRadians),
        Math.toDegrees(Math.sqrt(Math.abs(2 * Math.log(resultant)))),
        Arrays.stream(histogram).boxed().toList(),
        withheldBecause,
        fromTarget);
  }
}
