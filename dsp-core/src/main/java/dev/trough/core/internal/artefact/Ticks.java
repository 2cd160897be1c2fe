package dev.trough.core.internal.artefact;

import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sums each channel up in ticks of 50 ms, without mains, and keeps the last six. A tick with a
 * missing sample has a mean of NaN.
 */
final class Ticks {
  static final int KEPT = 6;
  static final double PER_SECOND = 20;

  /** Muscle reaches far above the gamma band, and that tells them apart. */
  private static final double FAST_FROM_HZ = 52;

  private static final double FAST_TO_HZ = 140;
  private static final double MIDDLE_FROM_HZ = 20;
  private static final double BETA_TO_HZ = 28;

  /** At a low rate the bands move down, to start at these shares of it. */
  private static final double FAST_SHARE = 0.38;

  private static final double MIDDLE_SHARE = 0.16;
  private static final double HIGHEST_SHARE = 0.45;
  private static final double[] LINES_HZ = {50, 60, 100, 120, 150, 180};
  private static final double NOTCH_WIDTH_HZ = 4;

  /** The filters see every sample, but the sums need no more than these. */
  private static final double LOOKS_PER_SECOND = 250;

  private final BiquadCascade notches;
  private final BiquadCascade fastBand;
  private final BiquadCascade middleBand;
  private final BiquadCascade betaBand;
  private final int stride;
  private final int looksPerTick;
  private final float[] values;
  private final float[] previous;
  private final float[] beforePrevious;

  // By tick and channel, in a ring with one more row for the tick that is being filled.
  private final float[][] fast;
  private final float[][] middle;
  private final float[][] beta;
  private final float[][] rise;
  private final float[][] fall;
  private final double[][] sum;

  private int filling;
  private int skipped;
  private int looks;

  Ticks(int channels, double rateHz) {
    notches =
        new BiquadCascade(
            channels,
            Stream.concat(
                    Arrays.stream(LINES_HZ)
                        .filter(hz -> hz < (rateHz - NOTCH_WIDTH_HZ) / 2)
                        .mapToObj(hz -> Biquad.notch(rateHz, hz, NOTCH_WIDTH_HZ)),
                    Stream.of(
                        Biquad.lowPass(
                            rateHz, Math.min(FAST_TO_HZ, HIGHEST_SHARE * rateHz), Math.sqrt(0.5))))
                .toList());
    double fastHz = Math.min(FAST_FROM_HZ, FAST_SHARE * rateHz);
    fastBand = new BiquadCascade(channels, Biquad.butterworthHighPass(rateHz, fastHz, 4));
    List<Biquad> between =
        new ArrayList<>(
            Biquad.butterworthHighPass(rateHz, Math.min(MIDDLE_FROM_HZ, MIDDLE_SHARE * rateHz), 2));
    between.addAll(Biquad.butterworthLowPass(rateHz, fastHz, 1));
    middleBand = new BiquadCascade(channels, between);
    betaBand =
        new BiquadCascade(
            channels, Biquad.butterworthLowPass(rateHz, Math.min(BETA_TO_HZ, fastHz), 3));
    stride = (int) Math.max(1, rateHz / LOOKS_PER_SECOND);
    looksPerTick = (int) Math.max(1, Math.round(rateHz / stride / PER_SECOND));
    values = new float[channels];
    previous = new float[channels];
    beforePrevious = new float[channels];
    fast = new float[KEPT + 1][channels];
    middle = new float[KEPT + 1][channels];
    beta = new float[KEPT + 1][channels];
    rise = new float[KEPT + 1][channels];
    fall = new float[KEPT + 1][channels];
    sum = new double[KEPT + 1][channels];
  }

  int samplesPerTick() {
    return stride * looksPerTick;
  }

  /** Returns true if the frame ends a tick. */
  boolean push(Frame microvolts) {
    Frame smooth = notches.push(microvolts);
    Frame fastNow = fastBand.push(smooth);
    Frame middleNow = middleBand.push(smooth);
    Frame betaNow = betaBand.push(middleNow);
    addLevels(smooth);
    if (++skipped < stride) {
      return false;
    }
    skipped = 0;
    followSteps();
    addSquares(fastNow, fast[filling]);
    addSquares(middleNow, middle[filling]);
    addSquares(betaNow, beta[filling]);
    if (++looks < looksPerTick) {
      return false;
    }
    filling = (filling + 1) % sum.length;
    clear(filling);
    return true;
  }

  private void addLevels(Frame smooth) {
    smooth.copyTo(values, 0);
    double[] sums = sum[filling];
    for (int channel = 0; channel < values.length; channel++) {
      sums[channel] += values[channel];
    }
  }

  private void followSteps() {
    float[] rises = rise[filling];
    float[] falls = fall[filling];
    for (int channel = 0; channel < values.length; channel++) {
      float change = values[channel] - beforePrevious[channel];
      rises[channel] = Math.max(rises[channel], change);
      falls[channel] = Math.max(falls[channel], -change);
      beforePrevious[channel] = previous[channel];
      previous[channel] = values[channel];
    }
  }

  private void addSquares(Frame band, float[] squares) {
    band.copyTo(values, 0);
    for (int channel = 0; channel < values.length; channel++) {
      squares[channel] += values[channel] * values[channel];
    }
  }

  /** The power above the gamma band, in µV². The latest tick has an age of 0. */
  float fastPower(int channel, int age) {
    return fast[row(age)][channel] / looksPerTick;
  }

  /** The power in the beta and gamma bands. */
  float middlePower(int channel, int age) {
    return middle[row(age)][channel] / looksPerTick;
  }

  /** The part of that below the gamma band. */
  float betaPower(int channel, int age) {
    return beta[row(age)][channel] / looksPerTick;
  }

  /** The largest rise within about 10 ms. */
  float rise(int channel, int age) {
    return rise[row(age)][channel];
  }

  /** The size of the largest fall. */
  float fall(int channel, int age) {
    return fall[row(age)][channel];
  }

  double mean(int channel, int age) {
    return sum[row(age)][channel] / samplesPerTick();
  }

  private int row(int age) {
    int row = filling - 1 - age;
    return row < 0 ? row + sum.length : row;
  }

  private void clear(int row) {
    looks = 0;
    Arrays.fill(fast[row], 0);
    Arrays.fill(middle[row], 0);
    Arrays.fill(beta[row], 0);
    Arrays.fill(rise[row], 0);
    Arrays.fill(fall[row], 0);
    Arrays.fill(sum[row], 0);
  }

  long memoryBytes() {
    return notches.memoryBytes()
        + fastBand.memoryBytes()
        + middleBand.memoryBytes()
        + betaBand.memoryBytes()
        + (long) values.length * (3 * Float.BYTES + sum.length * (5L * Float.BYTES + Double.BYTES));
  }

  void reset() {
    notches.reset();
    fastBand.reset();
    middleBand.reset();
    betaBand.reset();
    for (double[] row : sum) {
      Arrays.fill(row, Double.NaN);
    }
    skipped = 0;
    clear(filling);
  }
}
