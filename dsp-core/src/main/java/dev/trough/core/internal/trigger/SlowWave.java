package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import java.util.Arrays;
import java.util.List;

/**
 * The signal in about 0.25-4 Hz, and its deepest trough of the last second. The filters are those
 * that agree best with a zero-phase one: a steeper causal filter overshoots, and turns the peak
 * before a trough into depth that is not there.
 */
final class SlowWave {
  private static final double LOW_HZ = 0.15;
  private static final double HIGH_HZ = 4.5;
  private static final double LEAST_HISTORY_SECONDS = 2;

  /** With the low-pass's delay, this reaches a second back. */
  private static final double TROUGH_SECONDS = 0.9;

  private static final int BLOCKS = 45;

  private final BiquadCascade lowPass;
  private final double baselineShare;
  private final int leastSamples;
  private final int blockSamples;
  private final float[] blockMinima;
  private int samples;
  private int block;
  private int samplesInBlock;
  private double baseline;

  private float deepest;

  SlowWave(double rateHz) {
    Biquad section = Biquad.lowPass(rateHz, HIGH_HZ, Math.sqrt(0.5));
    lowPass = new BiquadCascade(1, List.of(section, section));
    baselineShare = -Math.expm1(-Math.TAU * LOW_HZ / rateHz);
    leastSamples = (int) (LEAST_HISTORY_SECONDS * rateHz);
    blockSamples = (int) Math.ceil(TROUGH_SECONDS * rateHz / BLOCKS);
    blockMinima = new float[(int) Math.round(TROUGH_SECONDS * rateHz / blockSamples)];
  }

  /** A bridged sample keeps the filters going, but is no trough. */
  void push(Frame input, boolean bridged) {
    float smooth = lowPass.push(input).get(0);
    samples = Math.min(samples + 1, leastSamples);
    baseline += Math.max(baselineShare, 1.0 / samples) * (smooth - baseline);
    float microvolts = (float) (smooth - baseline);
    if (++samplesInBlock >= blockSamples) {
      samplesInBlock = 0;
      block = (block + 1) % blockMinima.length;
      blockMinima[block] = 0;
      deepest = 0;
      for (float minimum : blockMinima) {
        deepest = Math.min(deepest, minimum);
      }
    }
    if (!bridged) {
      blockMinima[block] = Math.min(blockMinima[block], microvolts);
      deepest = Math.min(deepest, microvolts);
    }
  }

  /** At most 0; NaN until the baseline is known. */
  double troughMicrovolts() {
    return samples < leastSamples ? Double.NaN : deepest;
  }

  void reset() {
    lowPass.reset();
    Arrays.fill(blockMinima, 0);
    samples = 0;
    samplesInBlock = 0;
    deepest = 0;
  }
}
