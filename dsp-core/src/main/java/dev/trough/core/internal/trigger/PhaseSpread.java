package dev.trough.core.internal.trigger;

/** The circular mean and standard deviation of phases. Both are NaN while there are none. */
public final class PhaseSpread {
  private long count;
  private double cosineSum;
  private double sineSum;

  /** NaN is left out. */
  public void add(double radians) {
    if (!Double.isNaN(radians)) {
      count++;
      cosineSum += Math.cos(radians);
      sineSum += Math.sin(radians);
    }
  }

  public long count() {
    return count;
  }

  /** From −180 to 180. */
  public double meanDegrees() {
    return count == 0 ? Double.NaN : Math.toDegrees(Math.atan2(sineSum, cosineSum));
  }

  public double sdDegrees() {
    double resultant = Math.min(1, Math.hypot(cosineSum, sineSum) / (double) count);
    return Math.toDegrees(Math.sqrt(Math.abs(2 * Math.log(resultant))));
  }
}
