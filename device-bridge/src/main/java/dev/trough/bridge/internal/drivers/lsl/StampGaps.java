package dev.trough.bridge.internal.drivers.lsl;

/**
 * Finds lost samples from time stamps, LSL's only evidence. Stamps that a sender computes from its
 * sample count show every loss. Stamps taken from a clock jitter, and show only long ones.
 */
final class StampGaps {

  private static final double SUSPECT_FOR_SECONDS = 10;
  private static final double EXACT_SECONDS = 2e-6;
  private static final double LONGEST_CREDIBLE_SECONDS = 3600;

  private final double rateHz;
  private final double shortestJitteredGapSeconds;
  private double lastStamp = Double.NaN;
  private double stepSeconds;
  private double regularSeconds;

  StampGaps(double rateHz, double shortestJitteredGapSeconds) {
    this.rateHz = rateHz;
    this.shortestJitteredGapSeconds = shortestJitteredGapSeconds;
    stepSeconds = Double.NaN;
  }

  /** How many samples are missing before the one with this stamp. */
  long lostBefore(double stamp) {
    double elapsed = stamp - lastStamp;
    lastStamp = stamp;
    if (Double.isNaN(elapsed)) {
      return 0;
    }
    if (Double.isNaN(stepSeconds)) {
      stepSeconds = Math.round(elapsed * rateHz) == 1 ? elapsed : 1 / rateHz;
    }
    long steps = Math.round(elapsed / stepSeconds);
    boolean onGrid = steps >= 1 && Math.abs(elapsed - steps * stepSeconds) < EXACT_SECONDS;
    boolean isExact = onGrid && regularSeconds > 0;
    regularSeconds = onGrid ? regularSeconds + stepSeconds : -SUSPECT_FOR_SECONDS;
    if (elapsed > LONGEST_CREDIBLE_SECONDS) {
      return 1; // The sender's clock was reset: mark the place.
    }
    if (isExact) {
      return steps - 1;
    }
    return elapsed - 1 / rateHz > shortestJitteredGapSeconds ? Math.round(elapsed * rateHz) - 1 : 0;
  }
}
