package dev.trough.core.internal.spectral;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.filter.Decimator;
import java.util.Arrays;

/**
 * The 1/f exponent of every channel's latest window, renewed once a second. The work is cut into
 * small steps and every push takes the same number of them. An exponent is NaN until the first
 * window is full, and while its window is flat or holds a NaN.
 */
public final class SlidingExponent implements Stage {
  private static final double RENEWAL_SECONDS = 1;
  private static final double SHORTEST_WINDOW_SECONDS = 2;
  private static final double LONGEST_WINDOW_SECONDS = 20;
  private static final int HIGH_PASS_SECTIONS = 2;

  /** Averaging down to this multiple of the range's top bends the exponent by about 0.01. */
  private static final double SUFFICIENT_RATE_PER_HZ = 10;

  /** The high-pass filter's dying tail is no signal: this is far below any amplifier's noise. */
  private static final double LOG_OF_SILENCE = Math.log(1e-12);

  private final int factor;
  private final Decimator averager;
  private final BiquadCascade highPass;
  private final FractalSums sums;
  private final RobustLine line;
  private final double[] logFractal = new double[FractalSums.FREQUENCIES];
  private final float[][] rings;
  private final int renewalSamples;
  private final int stepsPerPush;
  private final Frame exponent;
  private int written;
  private int samplesToRenewal;
  private int windowStart;
  private int channelInWork;
  private int step;

  public SlidingExponent(int channels, double rateHz, double windowSeconds, Band range) {
    if (!(windowSeconds >= SHORTEST_WINDOW_SECONDS && windowSeconds <= LONGEST_WINDOW_SECONDS)) {
      throw new BadInputException(
          "an exponent window of " + windowSeconds + " s is out of range; give 2 to 20 s");
    }
    factor = (int) Math.max(1, rateHz / (SUFFICIENT_RATE_PER_HZ * range.highHz()));
    double workingHz = rateHz / factor;
    double[] evenTaps = new double[factor];
    Arrays.fill(evenTaps, 1.0 / factor);
    averager = new Decimator(channels, factor, evenTaps);
    highPass =
        new BiquadCascade(
            channels,
            Biquad.butterworthHighPass(workingHz, ExponentMethod.HIGH_PASS_HZ, HIGH_PASS_SECTIONS));
    sums = new FractalSums(workingHz, windowSeconds, range);
    line = new RobustLine(sums.logFrequencies());
    renewalSamples = (int) Math.round(RENEWAL_SECONDS * workingHz);
    rings = new float[channels][2 * Integer.highestOneBit(sums.windowSamples() + renewalSamples)];
    stepsPerPush = Math.ceilDiv(channels * (sums.steps() + 1), renewalSamples * factor);
    exponent = new Frame(channels);
    reset();
  }

  /** Returns whether the last channel's exponent, and so the whole frame, has just been renewed. */
  public boolean push(Frame microvolts) {
    if (averager.push(microvolts)) {
      store(highPass.push(averager.output()));
    }
    if (channelInWork == rings.length) {
      return false;
    }
    for (int done = 0; done < stepsPerPush && channelInWork < rings.length; done++) {
      takeStep();
    }
    return channelInWork == rings.length;
  }

  public Frame exponent() {
    return exponent;
  }

  private void store(Frame filtered) {
    for (int channel = 0; channel < rings.length; channel++) {
      rings[channel][written] = filtered.get(channel);
    }
    written = (written + 1) & (rings[0].length - 1);
    samplesToRenewal--;
    if (samplesToRenewal == 0) {
      samplesToRenewal = renewalSamples;
      windowStart = written - sums.windowSamples();
      channelInWork = 0;
    }
  }

  private void takeStep() {
    if (step < sums.steps()) {
      sums.step(step, rings[channelInWork], windowStart);
      step++;
      return;
    }
    sums.finish(logFractal);
    line.fit(logFractal);
    exponent.set(channelInWork, logFractal[0] > LOG_OF_SILENCE ? (float) -line.slope() : Float.NaN);
    step = 0;
    channelInWork++;
  }

  /** From the middle of a window to when the last channel's exponent of it appears, at most. */
  @Override
  public int delaySamples() {
    return factor * (sums.windowSamples() / 2 + renewalSamples);
  }

  @Override
  public int warmUpSamples() {
    return factor * (sums.windowSamples() + renewalSamples);
  }

  @Override
  public long memoryBytes() {
    long ringBytes = (long) rings.length * rings[0].length * Float.BYTES;
    return ringBytes + sums.memoryBytes() + averager.memoryBytes() + highPass.memoryBytes();
  }

  @Override
  public void reset() {
    averager.reset();
    highPass.reset();
    exponent.fill(Float.NaN);
    written = 0;
    samplesToRenewal = sums.windowSamples();
    channelInWork = rings.length;
    step = 0;
  }
}
