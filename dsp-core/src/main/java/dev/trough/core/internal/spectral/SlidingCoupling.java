package dev.trough.core.internal.spectral;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.Decimator;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.simd.DelayLine;
import java.util.Arrays;
import java.util.Locale;

/**
 * Özkurt's coupling strength |Σ A·e^{iφ}| / sqrt(N · Σ A²) of one pair of bands, over a window that
 * moves on by a thirtieth of its length. Phase and amplitude come from FIR filters, aligned in time
 * and read at a reduced rate. A strength is NaN until the first window is full, and while its
 * window is flat or reaches a NaN.
 */
public final class SlidingCoupling implements Stage {
  private static final int BLOCKS = 30;
  private static final double LONGEST_WINDOW_SECONDS = 600;
  private static final double POINTS_PER_SLOW_CYCLE = 6;
  private static final double POINTS_PER_HZ_OF_WIDTH = 2;
  private static final double ANTI_ALIAS_DB = 60;
  private static final double FLAT_SECONDS = 0.25;

  private final int factor;
  private final Decimator slowed;
  private final ComplexFir slow;
  private final DelayLine history;
  private final float[] fastTaps;
  private final int fastAge;
  private final Frame fastReal;
  private final Frame fastImaginary;
  private final int pointsPerBlock;
  private final float[][] along;
  private final float[][] across;
  private final float[][] power;
  private final int[] flatPoints;
  private final int mostFlatPoints;
  private final Frame strength;
  private final Frame preferredPhase;
  private long points;

  public SlidingCoupling(
      int channels, double rateHz, Band phaseBand, Band amplitudeBand, double windowSeconds) {
    check(phaseBand, amplitudeBand, windowSeconds);
    double[] fastBandPass = CouplingMethod.bandPass(rateHz, amplitudeBand);
    double neededHz =
        Math.max(
            POINTS_PER_SLOW_CYCLE * phaseBand.highHz(),
            POINTS_PER_HZ_OF_WIDTH * amplitudeBand.widthHz());
    factor = (int) Math.max(1, rateHz / neededHz);
    double workingHz = rateHz / factor;
    double[] antiAlias =
        FirDesign.lowPass(rateHz, phaseBand.highHz(), workingHz / 2, ANTI_ALIAS_DB);
    slowed = new Decimator(channels, factor, antiAlias);
    slow =
        new ComplexFir(channels, FirDesign.analytic(CouplingMethod.bandPass(workingHz, phaseBand)));
    fastTaps = Convolution.interleaved(fastBandPass, FirDesign.analytic(fastBandPass).imaginary());
    fastAge = filterDelaySamples() - fastBandPass.length / 2;
    if (fastAge < 0) {
      throw new BadInputException("the amplitude band is too narrow for its phase band; widen it");
    }
    history = new DelayLine(fastAge + fastBandPass.length, channels);
    fastReal = new Frame(channels);
    fastImaginary = new Frame(channels);
    pointsPerBlock = (int) Math.max(1, Math.round(windowSeconds * workingHz / BLOCKS));
    along = new float[channels][BLOCKS];
    across = new float[channels][BLOCKS];
    power = new float[channels][BLOCKS];
    flatPoints = new int[channels];
    mostFlatPoints = (int) Math.ceil(FLAT_SECONDS * workingHz);
    strength = new Frame(channels);
    preferredPhase = new Frame(channels);
    reset();
  }

  /** Returns whether the outputs have just been renewed. */
  public boolean push(Frame microvolts) {
    history.push(microvolts);
    if (!slowed.push(microvolts)) {
      return false;
    }
    slow.push(slowed.output());
    Convolution.complex(history, fastAge, fastTaps, fastReal.address(), fastImaginary.address());
    points++;
    if (points <= 0) {
      return false;
    }
    addPoint((int) ((points - 1) / pointsPerBlock % BLOCKS));
    if (points % pointsPerBlock != 0 || points < (long) BLOCKS * pointsPerBlock) {
      return false;
    }
    renew((int) (points / pointsPerBlock % BLOCKS));
    return true;
  }

  /** From 0 to 1. */
  public Frame strength() {
    return strength;
  }

  /** Where the amplitude is highest, in radians from 0 to 2π: 0 is the peak and π the trough. */
  public Frame preferredPhase() {
    return preferredPhase;
  }

  private void addPoint(int block) {
    for (int channel = 0; channel < along.length; channel++) {
      float real = slow.real().get(channel);
      float imaginary = slow.imaginary().get(channel);
      float fastPower = square(fastReal.get(channel)) + square(fastImaginary.get(channel));
      float slowPower = square(real) + square(imaginary) + Float.MIN_NORMAL;
      float scale = (float) Math.sqrt((double) fastPower / slowPower);
      along[channel][block] += scale * real;
      across[channel][block] += scale * imaginary;
      power[channel][block] += staysFlat(channel) ? Float.NaN : fastPower;
    }
  }

  /** The bands of a flat input hold the filters' rounding, which would read as coupling. */
  private boolean staysFlat(int channel) {
    boolean repeats = history.get(fastAge, channel) == history.get(fastAge + 1, channel);
    flatPoints[channel] = repeats ? Math.min(flatPoints[channel] + 1, mostFlatPoints) : 0;
    return flatPoints[channel] == mostFlatPoints;
  }

  /** Adding the blocks afresh lets neither rounding nor a NaN outlive the window. */
  private void renew(int oldestBlock) {
    double count = (double) BLOCKS * pointsPerBlock;
    for (int channel = 0; channel < along.length; channel++) {
      double real = sumThenClear(along[channel], oldestBlock) / count;
      double imaginary = sumThenClear(across[channel], oldestBlock) / count;
      double meanPower = sumThenClear(power[channel], oldestBlock) / count;
      double value = Math.sqrt((real * real + imaginary * imaginary) / meanPower);
      strength.set(channel, (float) value);
      preferredPhase.set(channel, (float) (Math.PI + Math.atan2(-imaginary, -real)));
    }
  }

  private static double sumThenClear(float[] blocks, int cleared) {
    double sum = 0;
    for (float block : blocks) {
      sum += block;
    }
    blocks[cleared] = 0;
    return sum;
  }

  private static float square(float value) {
    return value * value;
  }

  private static void check(Band phase, Band amplitude, double windowSeconds) {
    if (!CouplingMethod.isWideEnough(amplitude, phase.centreHz())
        || !CouplingMethod.isClearOf(amplitude, phase.centreHz())) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%.4g to %.4g Hz cannot show coupling to %.4g Hz; give an amplitude band that is"
                  + " twice as wide as the phase frequency and well above it",
              amplitude.lowHz(),
              amplitude.highHz(),
              phase.centreHz()));
    }
    double shortestSeconds = CouplingMethod.FEWEST_CYCLES / phase.centreHz();
    if (!(windowSeconds >= shortestSeconds && windowSeconds <= LONGEST_WINDOW_SECONDS)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "a coupling window must hold ten slow cycles; give %.3g to 600 s",
              shortestSeconds));
    }
  }

  private int filterDelaySamples() {
    return slowed.delaySamples() + factor * slow.delaySamples();
  }

  /** To the middle of the window, just after a renewal. */
  @Override
  public int delaySamples() {
    return filterDelaySamples() + factor * BLOCKS * pointsPerBlock / 2;
  }

  @Override
  public int warmUpSamples() {
    return factor * (settlingPoints() + BLOCKS * pointsPerBlock);
  }

  @Override
  public long memoryBytes() {
    long sumBytes = 3L * along.length * BLOCKS * Float.BYTES;
    return sumBytes + history.memoryBytes() + slowed.memoryBytes() + slow.memoryBytes();
  }

  @Override
  public void reset() {
    history.reset();
    slowed.reset();
    slow.reset();
    for (int channel = 0; channel < along.length; channel++) {
      Arrays.fill(along[channel], 0);
      Arrays.fill(across[channel], 0);
      Arrays.fill(power[channel], 0);
    }
    Arrays.fill(flatPoints, 0);
    strength.fill(Float.NaN);
    preferredPhase.fill(Float.NaN);
    points = -settlingPoints();
  }

  private int settlingPoints() {
    return Math.ceilDiv(2 * filterDelaySamples(), factor);
  }
}
