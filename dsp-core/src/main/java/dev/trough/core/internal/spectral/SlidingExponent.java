package dev.trough.core.internal.spectral;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Decimator;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The 1/f exponent of every channel's latest window, renewed once a second. Peaks are left out of
 * the fit: those of the window, and those of the channel's last half minute. The work is cut into
 * small steps and every push takes the same number of them. An exponent is NaN until the first
 * window is full, and while its window is flat or holds a NaN.
 */
public final class SlidingExponent implements Stage {
  private static final int HOPS_PER_RENEWAL = 2;
  private static final double SHORTEST_WINDOW_SECONDS = 2;
  private static final double LONGEST_WINDOW_SECONDS = 20;
  private static final int RENEWALS_REMEMBERED = 30;
  private static final int FEWEST_FREQUENCIES = 3;

  /** Averaging down to this multiple of the range's top bends the exponent by about 0.01. */
  private static final double SUFFICIENT_RATE_PER_HZ = 10;

  /** A low-pass within the range shows in full an octave above it. */
  private static final double WATCHED_PER_HZ = 2;

  private static final double WATCHED_SHARE_OF_RATE = 0.48;

  /** Smaller changes of the low-pass edge are noise, and would make the exponents jump. */
  private static final double EDGE_FALL = 0.9;

  private static final double EDGE_RISE = 1.3;

  /** Far below any amplifier's noise. */
  private static final float SILENCE = 1e-12f;

  private final Band asked;
  private final boolean followsLowPass;
  private final int factor;
  private final Decimator averager;
  private final SegmentPowers segments;
  private final PeakFreeFit fit;
  private final LowPassEdge lowPass;

  /** By channel, segment of the window, and frequency. */
  private final float[][][] powers;

  private final double[][] levels;
  private final double[][] typicalLevels;
  private final int[] remembered;
  private final double[] sharedLevels;
  private final int windowSegments;
  private final int stepsPerPush;
  private final Frame exponent;
  private long hops;
  private int step;
  private int lastStep;
  private volatile double edgeHz;

  /** Over this range, whatever the spectrum shows. */
  public SlidingExponent(int channels, double rateHz, double windowSeconds, Band range) {
    this(channels, rateHz, windowSeconds, range, false);
  }

  /** Over the usual range for the rate, which moves below a low-pass if one shows. */
  public SlidingExponent(int channels, double rateHz, double windowSeconds) {
    this(
        channels,
        rateHz,
        windowSeconds,
        ExponentMethod.defaultRange(ExponentMethod.usableBand(rateHz, new Band(0, rateHz / 2))),
        true);
  }

  private SlidingExponent(
      int channels, double rateHz, double windowSeconds, Band range, boolean followsLowPass) {
    if (!(windowSeconds >= SHORTEST_WINDOW_SECONDS && windowSeconds <= LONGEST_WINDOW_SECONDS)) {
      throw new BadInputException(
          "an exponent window of " + windowSeconds + " s is out of range; give 2 to 20 s");
    }
    ExponentMethod.checkRange(range, rateHz, new Band(0, rateHz / 2));
    asked = range;
    this.followsLowPass = followsLowPass;
    factor = (int) Math.max(1, rateHz / (SUFFICIENT_RATE_PER_HZ * range.highHz()));
    double workingHz = rateHz / factor;
    double[] evenTaps = new double[factor];
    Arrays.fill(evenTaps, 1.0 / factor);
    averager = new Decimator(channels, factor, evenTaps);
    segments =
        new SegmentPowers(
            channels,
            workingHz,
            Math.min(WATCHED_PER_HZ * range.highHz(), WATCHED_SHARE_OF_RATE * workingHz));
    double[] hz = segments.frequenciesHz();
    fit =
        new PeakFreeFit(
            hz, Arrays.stream(hz).map(SegmentPowers::stepHz).toArray(), SegmentPowers.SPREAD_HZ);
    if (fit.over(range.lowHz(), range.highHz()) < FEWEST_FREQUENCIES) {
      throw new BadInputException(
          "the exponent's range holds too few frequencies above 2 Hz; widen it");
    }
    lowPass = new LowPassEdge(hz);
    windowSegments = (int) Math.round(windowSeconds / SegmentPowers.HOP_SECONDS) - 1;
    powers = new float[channels][windowSegments][hz.length];
    levels = new double[channels][hz.length];
    typicalLevels = new double[channels][hz.length];
    remembered = new int[channels];
    sharedLevels = new double[hz.length];
    stepsPerPush = Math.ceilDiv(2 * channels + 1, segments.hop() * factor);
    exponent = new Frame(channels);
    reset();
  }

  /** Returns whether the last channel's exponent, and so the whole frame, has just been renewed. */
  public boolean push(Frame microvolts) {
    if (averager.push(microvolts) && segments.push(averager.output())) {
      hops++;
      step = 0;
      lastStep = renews() ? 2 * levels.length : levels.length - 1;
    }
    if (step > lastStep) {
      return false;
    }
    for (int done = 0; done < stepsPerPush && step <= lastStep; done++) {
      takeStep();
    }
    return step > 2 * levels.length;
  }

  public Frame exponent() {
    return exponent;
  }

  /** Where a low-pass sets in, if it does so within the range asked for. Any thread may ask. */
  public OptionalDouble lowPassHz() {
    double edge = edgeHz;
    return edge < asked.highHz() ? OptionalDouble.of(edge) : OptionalDouble.empty();
  }

  /** What is being fitted. Any thread may ask. */
  public Band range() {
    double highHz = highHz();
    return new Band(lowHz(highHz), highHz);
  }

  private double highHz() {
    return followsLowPass ? Math.min(asked.highHz(), edgeHz) : asked.highHz();
  }

  private double lowHz(double highHz) {
    return followsLowPass
        ? ExponentMethod.defaultLowHz(ExponentMethod.HIGH_PASS_HZ, highHz)
        : asked.lowHz();
  }

  private boolean renews() {
    long beyondFirstWindow = hops - windowSegments - 1;
    return beyondFirstWindow >= 0 && beyondFirstWindow % HOPS_PER_RENEWAL == 0;
  }

  /** Each channel's spectrum, then the low-pass of them all, then each channel's fit. */
  private void takeStep() {
    int channels = levels.length;
    if (step < channels) {
      segments.copyPowers(step, powers[step][(int) (hops % windowSegments)]);
      if (renews()) {
        measure(step);
      }
    } else if (step == channels) {
      findLowPass();
    } else {
      exponent.set(step - channels - 1, fitted(step - channels - 1));
    }
    step++;
  }

  private void measure(int channel) {
    double[] level = levels[channel];
    boolean whole = true;
    for (float[] segment : powers[channel]) {
      whole &= segment[0] > SILENCE && segment[0] < Float.POSITIVE_INFINITY;
    }
    if (!whole) {
      level[0] = Double.NaN;
      return;
    }
    remembered[channel] = Math.min(RENEWALS_REMEMBERED, remembered[channel] + 1);
    for (int i = 0; i < level.length; i++) {
      double power = Float.MIN_NORMAL;
      for (float[] segment : powers[channel]) {
        power += segment[i];
      }
      level[i] = segments.decibels(i, power);
      typicalLevels[channel][i] += (level[i] - typicalLevels[channel][i]) / remembered[channel];
    }
  }

  private void findLowPass() {
    Arrays.fill(sharedLevels, 0);
    int live = 0;
    int renewals = 0;
    for (int channel = 0; channel < levels.length; channel++) {
      if (!Double.isNaN(levels[channel][0])) {
        live++;
        renewals = Math.max(renewals, remembered[channel]);
        for (int i = 0; i < sharedLevels.length; i++) {
          sharedLevels[i] += (typicalLevels[channel][i] - sharedLevels[i]) / live;
        }
      }
    }
    if (live > 0) {
      double found = LowPassEdge.flatUpToHz(lowPass.find(sharedLevels, noiseDecibels(renewals)));
      boolean settled = renewals == RENEWALS_REMEMBERED;
      if (Double.isNaN(found)) {
        edgeHz = settled ? Double.POSITIVE_INFINITY : edgeHz;
      } else if (found < EDGE_FALL * edgeHz || found > EDGE_RISE * edgeHz) {
        edgeHz = found;
      }
    }
  }

  private float fitted(int channel) {
    if (Double.isNaN(levels[channel][0])) {
      return Float.NaN;
    }
    double highHz = highHz();
    fit.over(lowHz(highHz), highHz);
    fit.leaveOutPeaks(typicalLevels[channel], noiseDecibels(remembered[channel]));
    fit.leaveOutPeaks(levels[channel], noiseDecibels(1));
    fit.fit(levels[channel]);
    return (float) fit.exponent();
  }

  private double noiseDecibels(int renewals) {
    return Levels.noiseDecibels(windowSegments + HOPS_PER_RENEWAL * (renewals - 1.0));
  }

  /** From the middle of a window to when the last channel's exponent of it appears, at most. */
  @Override
  public int delaySamples() {
    return factor * segments.hop() * (windowSegments + 3) / 2;
  }

  @Override
  public int warmUpSamples() {
    return factor * segments.hop() * (windowSegments + 2);
  }

  @Override
  public long memoryBytes() {
    long perFrequency = (long) windowSegments * Float.BYTES + 2 * Double.BYTES;
    return perFrequency * levels.length * sharedLevels.length
        + segments.memoryBytes()
        + averager.memoryBytes();
  }

  @Override
  public void reset() {
    averager.reset();
    segments.reset();
    exponent.fill(Float.NaN);
    Arrays.fill(remembered, 0);
    for (double[] typical : typicalLevels) {
      Arrays.fill(typical, 0);
    }
    hops = 0;
    step = 0;
    lastStep = -1;
    edgeHz = Double.POSITIVE_INFINITY;
  }
}
