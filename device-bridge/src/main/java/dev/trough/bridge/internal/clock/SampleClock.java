package dev.trough.bridge.internal.clock;

/**
 * A running estimate of the offset and drift between the host's clock and the amplifier's count.
 *
 * <p>Transport can delay a sample but never hasten it. So the model is a straight line that no
 * arrival precedes. Of each half second it keeps the arrival that was least late; through the last
 * 64 of those it lays the highest line that passes under them all, which is the edge of their lower
 * convex hull at their mean time. Clumps, bursts and stalls lie above that line and cannot move it.
 */
public final class SampleClock {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final long BUCKET_NANOS = 500_000_000;
  private static final int BUCKETS = 64;
  private static final int BUCKETS_FOR_DRIFT = 8;

  /** Arrivals that fall behind faster than this are a growing backlog, not a slow crystal. */
  private static final double MAX_DRIFT = 0.01;

  /** An estimate that has moved earlier by this much is still seeing a backlog drain. */
  private static final double JUMP_NANOS = 10e6;

  private static final long SETTLE_NANOS = 500_000_000;

  private final double nominalPeriodNanos;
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
  private long settledNanos;

  public SampleClock(double nominalRateHz) {
    nominalPeriodNanos = NANOS_PER_SECOND / nominalRateHz;
    periodNanos = nominalPeriodNanos;
  }

  /** Forgets everything, and assumes for now that sample 0 is due at {@code startNanos}. */
  public void reset(long startNanos) {
    periodNanos = nominalPeriodNanos;
    hasDrift = false;
    originNanos = startNanos;
    lineSample = 0;
    lineNanos = 0;
    reanchor();
  }

  /** Takes the offset afresh from the next arrival, after a break of uncertain length. */
  public void reanchor() {
    anchored = false;
  }

  /** Learns from the newest sample of one read. */
  public void observe(long sample, long arrivalNanos) {
    double nanos = (double) (arrivalNanos - originNanos);
    if (!anchored) {
      anchor(sample, arrivalNanos);
    } else if (arrivalNanos - bucketEndNanos >= 0) {
      leastLate.add(bestSample, bestNanos);
      refit();
      openBucket(sample, arrivalNanos);
    }
    double lateNanos = nanos - lineAt(sample);
    if (lateNanos < bestNanos - lineAt(bestSample)) {
      bestSample = sample;
      bestNanos = nanos;
    }
    if (lateNanos < 0) {
      pullEarlier(-lateNanos, arrivalNanos);
    }
  }

  /** When {@code sample} would arrive if nothing held it up. */
  public long dueNanos(long sample) {
    return originNanos + (long) lineAt(sample);
  }

  /** The sample that is due nearest to {@code hostNanos}. */
  public long sampleAt(long hostNanos) {
    return lineSample + Math.round(((double) (hostNanos - originNanos) - lineNanos) / periodNanos);
  }

  /** False while the estimate may rest on data that had queued up. */
  public boolean isSettled(long nowNanos) {
    return anchored && nowNanos - settledNanos >= 0;
  }

  /** The amplifier's rate by the host's clock; NaN for the first seconds. */
  public double rateHz() {
    return hasDrift ? NANOS_PER_SECOND / periodNanos : Double.NaN;
  }

  private double lineAt(long sample) {
    return lineNanos + (double) (sample - lineSample) * periodNanos;
  }

  private void anchor(long sample, long arrivalNanos) {
    anchored = true;
    leastLate.clear();
    lineSample = sample;
    lineNanos = (double) (arrivalNanos - originNanos);
    settledNanos = arrivalNanos + SETTLE_NANOS;
    openBucket(sample, arrivalNanos);
  }

  private void openBucket(long sample, long arrivalNanos) {
    bucketEndNanos = arrivalNanos + BUCKET_NANOS;
    bestSample = sample;
    bestNanos = (double) (arrivalNanos - originNanos);
    pulledNanos = 0;
  }

  private void pullEarlier(double nanos, long arrivalNanos) {
    lineNanos -= nanos;
    pulledNanos += nanos;
    if (pulledNanos > JUMP_NANOS) {
      settledNanos = arrivalNanos + SETTLE_NANOS;
    }
  }

  private void refit() {
    if (leastLate.size() >= BUCKETS_FOR_DRIFT) {
      double limitNanos = nominalPeriodNanos * MAX_DRIFT;
      double errorNanos = leastLate.slopeAtMean() - nominalPeriodNanos;
      periodNanos = nominalPeriodNanos + Math.max(-limitNanos, Math.min(errorNanos, limitNanos));
      hasDrift = true;
    }
    lineSample = bestSample;
    lineNanos = leastLate.supportAt(lineSample, periodNanos);
  }
}
