package dev.trough.core.internal.mr;

import java.util.Arrays;

/**
 * Keeps the template on the signal. Every 50 ms it corrects each channel's gain and the common
 * onset by least squares, from samples that have already left, so it adds no delay.
 */
final class TemplateFit {
  /** Slow, or a line near a slice harmonic would swing the gain; fast if it is plainly wrong. */
  private static final double GAIN_RATE = 0.06;

  private static final double FAST_GAIN_RATE = 0.7;
  private static final double PLAIN_CORRELATION = 0.85;

  /** The gain's trend is followed too, so that a slow change leaves no lag. */
  private static final double TREND_RATE = 0.0008;

  private static final double TREND_MEMORY = 0.998;
  private static final double MOST_GAIN = 2;
  private static final double USUAL_ENERGY_RATE = 0.02;
  private static final double LOUD_SHARE_OF_USUAL = 0.25;
  private static final double MATCHING_RESIDUAL_SHARE = 0.25;
  private static final double TIMING_MEMORY = 0.8;

  /** In 1/samples²: without better evidence, the onset is taken as right to a tenth of a sample. */
  private static final double PRIOR_INFORMATION = 100;

  private static final double LEAST_NOISE_POWER = 1e-3;
  private static final double LARGEST_SHIFT_SAMPLES = 0.5;

  /** What one chunk of signal says about the template. */
  enum Verdict {
    /** It explains most of the signal on at least one channel. */
    MATCHES,
    /** The scanner is quiet in this part of the volume, so there is no telling. */
    QUIET,
    FAILS
  }

  private final int[] judged;
  private final float[] gains;
  private final double[] usualEnergy;
  private final double[] trends;
  private int chunks;
  private double information;
  private double shift;

  TemplateFit(int channels, int[] judged) {
    this.judged = judged;
    gains = new float[channels];
    trends = new double[channels];
    usualEnergy = new double[channels];
  }

  float[] gains() {
    return gains;
  }

  /** How many samples later than thought the volume began, by the latest chunk. */
  double shift() {
    return shift;
  }

  Verdict update(BlockSums sums, int blocks) {
    double rate = Math.max(USUAL_ENERGY_RATE, 1.0 / ++chunks);
    for (int channel = 0; channel < gains.length; channel++) {
      usualEnergy[channel] += rate * (sums.templateEnergy[channel] - usualEnergy[channel]);
    }
    shift = 0;
    information *= TIMING_MEMORY;
    Verdict verdict = judge(sums);
    if (verdict == Verdict.MATCHES) {
      correctOnset(sums, blocks);
      correctGains(sums);
    }
    return verdict;
  }

  private Verdict judge(BlockSums sums) {
    int loud = 0;
    for (int channel : judged) {
      double energy = sums.templateEnergy[channel];
      if (sums.residualEnergy[channel] < MATCHING_RESIDUAL_SHARE * energy) {
        return Verdict.MATCHES;
      }
      loud += energy > LOUD_SHARE_OF_USUAL * usualEnergy[channel] ? 1 : 0;
    }
    return 2 * loud > judged.length ? Verdict.FAILS : Verdict.QUIET;
  }

  /** Each channel counts by the inverse of its noise; one that is only stood in for has none. */
  private void correctOnset(BlockSums sums, int blocks) {
    double pull = 0;
    double fresh = 0;
    for (int channel : judged) {
      double noisePower = sums.residualEnergy[channel] / blocks;
      double precision = noisePower > LEAST_NOISE_POWER ? 1 / noisePower : 0;
      pull += precision * gains[channel] * sums.residualBySlope[channel];
      fresh += precision * gains[channel] * gains[channel] * sums.slopeEnergy[channel];
    }
    information += fresh;
    shift =
        Math.clamp(
            -pull / (information + PRIOR_INFORMATION),
            -LARGEST_SHIFT_SAMPLES,
            LARGEST_SHIFT_SAMPLES);
  }

  private void correctGains(BlockSums sums) {
    for (int channel = 0; channel < gains.length; channel++) {
      // The residual's own energy slows the step where the EEG, not the gain, is what differs.
      double energy =
          sums.templateEnergy[channel] + usualEnergy[channel] + sums.residualEnergy[channel];
      double product = sums.residualByTemplate[channel];
      double most = Math.sqrt((double) sums.templateEnergy[channel] * sums.residualEnergy[channel]);
      boolean plainlyWrong = Math.abs(product) > PLAIN_CORRELATION * most;
      double error = product / (energy + Float.MIN_NORMAL);
      trends[channel] = TREND_MEMORY * trends[channel] + (plainlyWrong ? 0 : TREND_RATE * error);
      double step = (plainlyWrong ? FAST_GAIN_RATE : GAIN_RATE) * error + trends[channel];
      gains[channel] = (float) Math.clamp(gains[channel] + step, 0, MOST_GAIN);
    }
  }

  void reset() {
    Arrays.fill(gains, 1);
    Arrays.fill(trends, 0);
    chunks = 0;
    information = 0;
  }
}
