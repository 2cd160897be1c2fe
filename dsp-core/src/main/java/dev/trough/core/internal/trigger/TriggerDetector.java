package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.mss.MssModel;
import java.util.Arrays;

/**
 * Decides, for each sample of one conditioned channel, whether to fire now. It runs an estimator of
 * its own, so the decision need not wait for the other channels.
 */
public final class TriggerDetector implements Stage {
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private final Condition condition;
  private final double minConfidence;
  private final long refractorySamples;
  private final long minuteSamples;
  private final Frame input = new Frame(1);

  /** The samples of the latest triggers, as many as a minute may hold. */
  private final long[] fired;

  private int oldestFired;
  private long lastFired;
  private long sample;
  private long settledFrom;

  /**
   * A phase rule always aims at the moment of the stimulus; {@code mssDelaySamples} is the budget
   * of an MSS rule.
   */
  public TriggerDetector(
      double rateHz, MssModel model, int mssDelaySamples, TriggerSettings settings) {
    int aheadSamples = (int) Math.round(settings.rigLatencyMillis() * rateHz / 1000);
    condition =
        switch (settings.rule()) {
          case TriggerRule.Phase phase ->
              new PhaseCrossing(rateHz, settings.band(), phase.degrees(), aheadSamples);
          case TriggerRule.MssAbove mss ->
              new MssCrossing(rateHz, model, mssDelaySamples, mss.zScore());
        };
    minConfidence = settings.minConfidence();
    refractorySamples = (long) Math.ceil(settings.refractoryMillis() * rateHz / 1000);
    minuteSamples = (long) Math.ceil(60 * rateHz);
    fired = new long[settings.maxPerMinute()];
    reset();
  }

  /**
   * Takes the next sample.
   *
   * @param measured false for a stand-in: a lost, railed or non-finite sample
   * @param permitted false to hold triggers off; a held trigger starts no refractory period
   */
  public Verdict push(float microvolts, boolean measured, boolean permitted) {
    boolean finite = Float.isFinite(microvolts);
    if (finite) {
      input.set(0, microvolts);
    }
    if (!finite || !measured) {
      condition.distrust();
      settledFrom = Math.max(settledFrom, sample + 1 + condition.spoiledSamples());
    }
    Verdict verdict = condition.push(input, isSettled()) ? judge(permitted) : Verdict.NOT_MET;
    sample++;
    return verdict;
  }

  /** Whether warm-up is over and no bad sample is inside the filter. */
  public boolean isSettled() {
    return sample >= settledFrom;
  }

  /** The expected cosine of the phase error at the latest sample. */
  public float confidence() {
    return condition.confidence();
  }

  private Verdict judge(boolean permitted) {
    if (!isSettled()) {
      return Verdict.UNSETTLED;
    }
    if (!permitted) {
      return Verdict.HELD;
    }
    // No confidence at all means an artefact or a flat line, which even an open gate refuses.
    if (!(confidence() > 0 && confidence() >= minConfidence)) {
      return Verdict.LOW_CONFIDENCE;
    }
    if (sample - lastFired < refractorySamples) {
      return Verdict.REFRACTORY;
    }
    if (sample - fired[oldestFired] < minuteSamples) {
      return Verdict.RATE_CEILING;
    }
    lastFired = sample;
    fired[oldestFired] = sample;
    oldestFired = (oldestFired + 1) % fired.length;
    return Verdict.FIRE;
  }

  @Override
  public int delaySamples() {
    return Math.max(0, condition.delaySamples());
  }

  @Override
  public int warmUpSamples() {
    return condition.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return condition.memoryBytes() + input.memoryBytes() + (long) fired.length * Long.BYTES;
  }

  @Override
  public void reset() {
    condition.reset();
    input.set(0, 0);
    Arrays.fill(fired, LONG_AGO);
    oldestFired = 0;
    lastFired = LONG_AGO;
    sample = 0;
    settledFrom = condition.warmUpSamples();
  }
}
