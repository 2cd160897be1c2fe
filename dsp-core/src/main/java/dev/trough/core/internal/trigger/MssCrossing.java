package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.internal.causal.LowDelayMss;
import dev.trough.core.internal.mss.MssModel;

/** Met when the MSS rises through a z-score, taken against about the last half minute. */
final class MssCrossing implements Condition {
  private static final double MEMORY_SECONDS = 30;
  private static final double LEAST_BASELINE_SECONDS = 3;

  private final LowDelayMss estimator;
  private final double zScore;
  private final int memorySamples;
  private final int leastBaselineSamples;
  private int baselineSamples;
  private double mean;
  private double variance;
  private boolean wasBelow;

  MssCrossing(double rateHz, MssModel model, int delaySamples, double zScore) {
    estimator = new LowDelayMss(1, rateHz, model, delaySamples);
    this.zScore = zScore;
    memorySamples = (int) (MEMORY_SECONDS * rateHz);
    leastBaselineSamples = (int) (LEAST_BASELINE_SECONDS * rateHz);
  }

  @Override
  public boolean push(Frame microvolts, boolean settled) {
    estimator.push(microvolts);
    double excess = estimator.mss().get(0) - mean;
    boolean above = excess > zScore * Math.sqrt(variance);
    boolean met = above && wasBelow && baselineSamples >= leastBaselineSamples;
    wasBelow = !above;
    if (settled && confidence() > 0) {
      baselineSamples = Math.min(baselineSamples + 1, memorySamples);
      double share = 1.0 / baselineSamples;
      mean += share * excess;
      variance = (1 - share) * (variance + share * excess * excess);
    }
    return met;
  }

  @Override
  public void distrust() {
    estimator.distrust(0);
  }

  @Override
  public float confidence() {
    return estimator.phaseConfidence().get(0);
  }

  @Override
  public int spoiledSamples() {
    return estimator.spoiledSamples();
  }

  @Override
  public int delaySamples() {
    return estimator.delaySamples();
  }

  /** The baseline takes 3 s more, during which the rule is never met. */
  @Override
  public int warmUpSamples() {
    return estimator.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return estimator.memoryBytes();
  }

  @Override
  public void reset() {
    estimator.reset();
    baselineSamples = 0;
    mean = 0;
    variance = 0;
    wasBelow = false;
  }
}
