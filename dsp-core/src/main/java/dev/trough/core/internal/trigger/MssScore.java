package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.internal.causal.LowDelayMss;
import dev.trough.core.internal.mss.MssModel;

/** The MSS of one signal as a z-score, against about the last half minute. */
final class MssScore {
  private static final double MEMORY_SECONDS = 30;
  private static final double LEAST_BASELINE_SECONDS = 3;

  private final LowDelayMss estimator;
  private final int memorySamples;
  private final int leastBaselineSamples;
  private int baselineSamples;
  private double mean;
  private double variance;
  private double zScore = Double.NaN;

  MssScore(double rateHz, MssModel model, int delaySamples) {
    estimator = new LowDelayMss(1, rateHz, model, delaySamples);
    memorySamples = (int) (MEMORY_SECONDS * rateHz);
    leastBaselineSamples = (int) (LEAST_BASELINE_SECONDS * rateHz);
  }

  void push(Frame microvolts, boolean measured, boolean settled) {
    if (!measured) {
      estimator.distrust(0);
    }
    estimator.push(microvolts);
    double excess = estimator.mss().get(0) - mean;
    zScore = baselineSamples >= leastBaselineSamples ? excess / Math.sqrt(variance) : Double.NaN;
    if (settled && confidence() > 0) {
      baselineSamples = Math.min(baselineSamples + 1, memorySamples);
      double share = 1.0 / baselineSamples;
      mean += share * excess;
      variance = (1 - share) * (variance + share * excess * excess);
    }
  }

  /** NaN until there is a baseline, which takes 3 s beyond the warm-up. */
  double zScore() {
    return zScore;
  }

  float confidence() {
    return estimator.phaseConfidence().get(0);
  }

  int spoiledSamples() {
    return estimator.spoiledSamples();
  }

  int warmUpSamples() {
    return estimator.warmUpSamples();
  }

  void reset() {
    estimator.reset();
    baselineSamples = 0;
    mean = 0;
    variance = 0;
    zScore = Double.NaN;
  }
}
