package dev.trough.bridge.internal.intake;

/**
 * A running estimate of the offset and drift between the host's clock and the amplifier's count.
 *
 * <p>Transport can delay a sample but never hasten it. So the model is a straight line that no
 * arrival precedes. Of each half second it keeps the arrival that was least late; through the last
 * 64 of those it lays the highest line that passes under them all, which is the edge of their lower
 * convex hull at their mean time. A half second in which everything came late is left out, so no
 * stall can move the line, however long it lasts and however steadily it trickles.
 */
final class SampleClock {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final long BUCKET_NANOS = 500_000_000;
  private static final int BUCKETS = 64;
  private static final int BUCKETS_FOR_DRIFT = 8;
  private static final double DRIFT_SPAN_NANOS = (double) BUCKETS_FOR_DRIFT * BUCKET_NANOS;

  /** So many half seconds in a row must lie on the line before it is believed. */
  private static final int BUCKETS_FOR_PROOF = 3;

  /** Arrivals that fall behind faster than this are a growing backlog, not a slow crystal. */
  private static final double MAX_DRIFT = 0.01;

  /** How far a measured drift may be off, which matters after a long stall. */
  private static final double DRIFT_DOUBT = 5e-4;

  /** A new slope that fits so many times better than the old one is no chance. */
  private static final double CLEAR_GAIN = 4;

  private static final double JITTER_NANOS = 10e6;
  private static final double MOST_DOUBT_NANOS = 50e6;

  /**
   * A queue fills or drains. Lateness that stays the same for so long is loss that nobody counted.
   */
  private static final long STUCK_NANOS = 20_000_000_000L;

  /** A line that is pulled by the jitter in less time is gaining faster than any wrong crystal. */
  private static final long DRAINING_NANOS = 200_000_000;

  private static final double GAINING_DRIFT = 0.002;

  /** After so long a faster pace is believed, since the amplifier may have been exchanged. */
  private static final long KNOWN_CRYSTAL_NANOS = 120_000_000_000L;

  private static final long NEW_LINE_NANOS = 100_000_000;

  private final double nominalPeriodNanos;
  private final boolean hasCrystal;
  private final LowerHull leastLate = new LowerHull(BUCKETS);
  private double periodNanos;
  private boolean hasDrift;
  private boolean anchored;
  private long originNanos;
  private long lineSample;
  private double lineNanos;
  private long bucketEndNanos;
  private long bestSample;
  private double bestNanos;
  private double pulledNanos;
  private long connectedNanos;
  private long anchorNanos;
  private long onTimeNanos;
  private int bucketsOnTime;
  private double steadyLateNanos;
  private long steadySinceNanos;
  private boolean stuck;
  private boolean draining;

  /** Assumes for now that sample 0 is due at {@code startNanos}. */
  SampleClock(double nominalRateHz, boolean hasCrystal, long startNanos) {
    this.hasCrystal = hasCrystal;
    nominalPeriodNanos = NANOS_PER_SECOND / nominalRateHz;
    periodNanos = nominalPeriodNanos;
    originNanos = startNanos;
  }

  /** Takes the offset afresh from the next arrival, after a break of unknown length. */
  void reanchor() {
    anchored = false;
    bucketsOnTime = 0;
  }

  /** Lets the line settle up to this much later, after a gap whose length is an estimate. */
  void loosen(double nanos, long nowNanos) {
    lineNanos += nanos;
    forget(nowNanos);
    bestNanos = Double.POSITIVE_INFINITY;
    bucketEndNanos = nowNanos + BUCKET_NANOS;
  }

  /** Learns from the newest sample of one read. */
  void observe(long sample, long arrivalNanos) {
    double nanos = (double) (arrivalNanos - originNanos);
    if (!anchored) {
      anchored = true;
      connectedNanos = arrivalNanos;
      lineSample = sample;
      lineNanos = nanos;
      forget(arrivalNanos);
      openBucket(sample, arrivalNanos);
    } else if (arrivalNanos - bucketEndNanos >= 0) {
      closeBucket(arrivalNanos);
      openBucket(sample, arrivalNanos);
    }
    if (!hasDrift && (double) (sample - lineSample) * periodNanos > DRIFT_SPAN_NANOS) {
      // So far from its last point, a line of unknown slope needs new proof.
      bucketsOnTime = 0;
    }
    double lateNanos = nanos - lineAt(sample);
    if (lateNanos < bestNanos - lineAt(bestSample)) {
      bestSample = sample;
      bestNanos = nanos;
    }
    if (lateNanos < 0) {
      lineNanos += lateNanos;
      pulledNanos -= lateNanos;
    }
    if (pulledNanos > JITTER_NANOS) {
      // What came before had queued up.
      draining |= arrivalNanos - (bucketEndNanos - BUCKET_NANOS) < DRAINING_NANOS;
      forget(arrivalNanos);
      openBucket(sample, arrivalNanos);
    }
  }

  /** When {@code sample} would arrive if nothing held it up. */
  long dueNanos(long sample) {
    return originNanos + (long) lineAt(sample);
  }

  /** The sample that is due nearest to {@code hostNanos}. */
  long sampleAt(long hostNanos) {
    return lineSample + Math.round(((double) (hostNanos - originNanos) - lineNanos) / periodNanos);
  }

  double periodNanos() {
    return periodNanos;
  }

  /** False until samples have kept the amplifier's own pace, which a draining backlog does not. */
  boolean isProven() {
    return bucketsOnTime >= BUCKETS_FOR_PROOF;
  }

  /** From a backlog that the line knew nothing of until the proof, it may be off by any amount. */
  boolean isDraining() {
    return draining;
  }

  /** Whether the line is so new that the next arrivals may well move it again. */
  boolean hasJustMoved(long nowNanos) {
    return nowNanos - anchorNanos < NEW_LINE_NANOS;
  }

  /** Whether samples have long been late, and by the same amount. */
  boolean isStuckLate() {
    return anchored && stuck;
  }

  /** The amplifier's rate by the host's clock; NaN for the first seconds. */
  double rateHz() {
    return hasDrift ? NANOS_PER_SECOND / periodNanos : Double.NaN;
  }

  private double lineAt(long sample) {
    return lineNanos + (double) (sample - lineSample) * periodNanos;
  }

  private void forget(long nowNanos) {
    leastLate.clear();
    bucketsOnTime = 0;
    stuck = false;
    steadySinceNanos = nowNanos;
    anchorNanos = nowNanos;
    onTimeNanos = nowNanos;
  }

  private void openBucket(long sample, long arrivalNanos) {
    bucketEndNanos = arrivalNanos + BUCKET_NANOS;
    bestSample = sample;
    bestNanos = (double) (arrivalNanos - originNanos);
    pulledNanos = 0;
  }

  /**
   * Whether a new connection outruns a crystal, or the drift that is known, as only a backlog can.
   * The stated rate is never one, since a pace that was measured as slower may have been a queue.
   */
  private boolean isGaining(long nowNanos) {
    double allowedGain = GAINING_DRIFT + Math.max(0, periodNanos / nominalPeriodNanos - 1);
    return (hasDrift || hasCrystal)
        && bucketsOnTime > 0
        && !isProven()
        && nowNanos - connectedNanos < KNOWN_CRYSTAL_NANOS
        && pulledNanos > allowedGain * (double) (nowNanos - bucketEndNanos + BUCKET_NANOS);
  }

  private void closeBucket(long nowNanos) {
    if (isGaining(nowNanos)) {
      forget(nowNanos);
      return;
    }
    double doubtNanos =
        hasDrift
            ? DRIFT_DOUBT * (double) (nowNanos - onTimeNanos)
            : MAX_DRIFT * (double) (nowNanos - anchorNanos);
    double lateNanos = bestNanos - lineAt(bestSample);
    if (leastLate.size() > 0 && leastLate.size() < BUCKETS) {
      // A young slope may be wrong, and must not shut out the arrivals that would show it.
      double nominalNanos = leastLate.supportAt(bestSample, nominalPeriodNanos);
      doubtNanos = Math.max(doubtNanos, nominalNanos - lineAt(bestSample));
    }
    boolean isLate = lateNanos > JITTER_NANOS + Math.min(doubtNanos, MOST_DOUBT_NANOS);
    if (!isLate || Math.abs(lateNanos - steadyLateNanos) > MOST_DOUBT_NANOS) {
      steadyLateNanos = lateNanos;
      steadySinceNanos = nowNanos;
    }
    stuck = nowNanos - steadySinceNanos > (isProven() ? STUCK_NANOS : STUCK_NANOS / 4);
    if (isLate) {
      bucketsOnTime = isProven() ? bucketsOnTime : 0;
      return;
    }
    bucketsOnTime = Math.min(bucketsOnTime + 1, BUCKETS_FOR_PROOF);
    draining &= !isProven();
    onTimeNanos = nowNanos;
    leastLate.add(bestSample, bestNanos);
    if (leastLate.size() >= BUCKETS_FOR_DRIFT
        || (!hasDrift
            && isProven()
            && (double) leastLate.span() * periodNanos > DRIFT_SPAN_NANOS)) {
      measureDrift();
    }
    lineSample = bestSample;
    lineNanos = leastLate.supportAt(lineSample, periodNanos);
  }

  /** A slope that rests on the jitter of a few points would soon make every arrival seem late. */
  private void measureDrift() {
    double limitNanos = nominalPeriodNanos * MAX_DRIFT;
    double errorNanos = leastLate.slopeAtMean() - nominalPeriodNanos;
    double foundNanos =
        nominalPeriodNanos + Math.max(-limitNanos, Math.min(errorNanos, limitNanos));
    double scatterNanos = leastLate.medianClearance(foundNanos);
    double oldScatterNanos = leastLate.medianClearance(periodNanos);
    // One late point far from the others can tilt the slope, though it fits none of them.
    boolean isTilted =
        Math.abs(foundNanos - periodNanos) > DRIFT_DOUBT * periodNanos
            && CLEAR_GAIN * oldScatterNanos < scatterNanos;
    boolean isSharp =
        !isTilted && 2 * scatterNanos < DRIFT_DOUBT * (double) leastLate.span() * periodNanos;
    boolean isPlain = CLEAR_GAIN * scatterNanos < oldScatterNanos;
    boolean isMilder =
        hasDrift && Math.abs(errorNanos) < Math.abs(periodNanos - nominalPeriodNanos);
    if (isSharp || isPlain || isMilder || leastLate.size() == BUCKETS) {
      periodNanos = foundNanos;
      hasDrift = true;
    }
  }
}
