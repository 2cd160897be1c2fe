package dev.trough.core.internal.causal;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Decimator;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.simd.DelayLine;

/**
 * The least-squares estimate of a band's analytic signal within a delay budget: the exact filter on
 * the samples that have arrived, and each channel's own forecast in place of those that have not. A
 * negative budget looks ahead.
 *
 * <p>Fast input is decimated first, which the budget includes. One estimate then serves all input
 * samples up to the next, aimed at their middle and turned at the band's centre frequency.
 */
public final class LowDelayBand implements Stage {
  private static final double TURN = 2 * Math.PI;

  /** A model must reach back further to resolve a slow band than a fast one. */
  private static final int SLOW_MODEL_ORDER = 48;

  private static final int FAST_MODEL_ORDER = 24;
  private static final double SLOW_MODEL_RATE_HZ = 250;
  private static final double MODEL_SAMPLES_PER_CYCLE = 10;
  private static final double REACH_CYCLES = 2;
  private static final double LEARNING_SECONDS = 1;
  private static final int SAMPLES_PER_TERM = 3;
  private static final int LESSON_PER_LEAD = 16;

  /** The MSS passes over only the worst first samples, so that stored results repeat. */
  private static final float MSS_FIRST_WEIGHT = 1e5f;

  /** A trigger's model must be right as soon as its lesson is over. */
  private static final float TRIGGER_FIRST_WEIGHT = 4;

  private final int delaySamples;
  private final int factor;
  private final int order;
  private final boolean fast;
  private final int learningSamples;
  private final double radiansPerSample;
  private final Decimator decimator;
  private final Detrender detrender;
  private final DelayLine history;
  private final int firstAge;
  private final float[] pastTaps;
  private final BurgLattice model;
  private final ForecastTaps forecast;
  private final Frame real;
  private final Frame imaginary;

  /** Designs slow down as the model matures, so they wait while it learns nothing. */
  private final boolean waitsForModel;

  private int samplesSinceEstimate;
  private boolean started;

  public LowDelayBand(int channels, double rateHz, Band band, int delaySamples) {
    this(
        channels,
        rateHz,
        band,
        delaySamples,
        factor(rateHz, band, SLOW_MODEL_RATE_HZ),
        isFast(band) ? FAST_MODEL_ORDER : SLOW_MODEL_ORDER,
        false);
  }

  private LowDelayBand(
      int channels,
      double rateHz,
      Band band,
      int delaySamples,
      int factor,
      int order,
      boolean isForTrigger) {
    waitsForModel = isForTrigger;
    this.delaySamples = delaySamples;
    this.factor = factor;
    this.order = order;
    double modelRateHz = rateHz / factor;
    fast = isFast(band);
    learningSamples = (int) (LEARNING_SECONDS * rateHz);
    radiansPerSample = TURN * band.centreHz() / rateHz;

    double[] antiAlias = triangle(factor);
    decimator = new Decimator(channels, factor, antiAlias);
    double lagSamples = delaySamples - decimator.delaySamples() - middle();
    double droop = FirDesign.gain(antiAlias, band.centreHz() / rateHz);
    SplitTaps taps = SplitTaps.of(modelRateHz, band, lagSamples / factor, 1 / droop);
    firstAge = taps.firstAge();
    pastTaps = Convolution.interleaved(taps.past().real(), taps.past().imaginary());
    history = new DelayLine(Math.max(order, firstAge + taps.past().length()), channels);
    detrender = new Detrender(channels, modelRateHz, history.length() + 2);
    model =
        new BurgLattice(
            channels, order, modelRateHz, isForTrigger ? TRIGGER_FIRST_WEIGHT : MSS_FIRST_WEIGHT);
    forecast = new ForecastTaps(model, taps.ahead(), rateHz);
    real = new Frame(channels);
    imaginary = new Frame(channels);
  }

  /**
   * One channel's forecast, from a model that reaches back by the band's own cycles. A shorter one
   * mistakes the rebound of a deep slow wave for its peak; a longer one is slow to learn.
   */
  public static LowDelayBand ahead(double rateHz, Band band, int aheadSamples) {
    double reachSeconds = REACH_CYCLES / band.centreHz();
    int factor =
        factor(rateHz, band, Math.min(SLOW_MODEL_RATE_HZ, SLOW_MODEL_ORDER / reachSeconds));
    int order =
        Math.clamp(Math.round(reachSeconds * rateHz / factor), FAST_MODEL_ORDER, SLOW_MODEL_ORDER);
    return new LowDelayBand(1, rateHz, band, -aheadSamples, factor, order, true);
  }

  private static boolean isFast(Band band) {
    return MODEL_SAMPLES_PER_CYCLE * band.highHz() > SLOW_MODEL_RATE_HZ;
  }

  private static int factor(double rateHz, Band band, double modelRateHz) {
    double aimHz = Math.max(modelRateHz, MODEL_SAMPLES_PER_CYCLE * band.highHz());
    return Math.max(1, (int) Math.round(rateHz / aimHz));
  }

  /** A double null on all that would fold onto slow waves; a sharper filter costs more delay. */
  private static double[] triangle(int factor) {
    double[] taps = new double[2 * factor - 1];
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] = (factor - Math.abs(tap - (factor - 1))) / (double) (factor * factor);
    }
    return taps;
  }

  /** Takes finite samples, and returns whether there is a new estimate. */
  public boolean push(Frame microvolts) {
    boolean due = decimator.push(microvolts);
    if (!started && !fast) {
      // One sample out of step with a fast band, so that the two seldom estimate at once.
      decimator.push(microvolts);
    }
    started = true;
    samplesSinceEstimate = due ? 0 : samplesSinceEstimate + 1;
    if (due) {
      detrender.push(decimator.output());

      history.push(detrender.output());
    }
    // Where there are samples between estimates, the middle one does the learning.
    if (samplesSinceEstimate == factor / 2) {
      model.push(detrender.output(), detrender.trust());
    }
    if (!waitsForModel || trust(0) > 0) {
      forecast.advanceDesign();
    }
    if (due) {
      Convolution.complex(history, firstAge, pastTaps, real.address(), imaginary.address());
      forecast.apply(history, real.address(), imaginary.address());
    }
    return due;
  }

  /** Says that the next sample of this channel is a stand-in, and not to be learnt from. */
  public void distrust(int channel) {
    detrender.distrust(channel);
  }

  /** From 0 up to 2π; 0 is the peak. */
  public float phaseRadians(int channel) {
    double phase = Math.atan2(imaginary.get(channel), real.get(channel)) + turnRadians();
    float wrapped = (float) (phase - TURN * Math.floor(phase / TURN));
    return wrapped < TURN ? wrapped : 0;
  }

  /** The expected cosine of the phase's error; 0 while an artefact or a gap is in the filter. */
  public float confidence(int channel) {
    return confidence(channel, errorVariance(channel));
  }

  /** The same for another estimate of the error's variance, in µV². */
  public float confidence(int channel, float errorVariance) {
    return trust(channel) * PhaseError.expectedCosine(errorShare(channel, errorVariance));
  }

  /** The estimate's own magnitude, in µV. */
  public float amplitude(int channel) {
    return (float) Math.sqrt(power(channel));
  }

  /** The band itself, in µV. */
  void readWave(Frame microvolts) {
    float cosine = (float) Math.cos(turnRadians());
    float sine = (float) Math.sin(turnRadians());
    for (int channel = 0; channel < microvolts.channels(); channel++) {
      microvolts.set(channel, cosine * real.get(channel) - sine * imaginary.get(channel));
    }
  }

  float real(int channel) {
    return real.get(channel);
  }

  float imaginary(int channel) {
    return imaginary.get(channel);
  }

  /** The estimate's own squared magnitude, in µV². */
  float power(int channel) {
    return real(channel) * real(channel) + imaginary(channel) * imaginary(channel);
  }

  /** 0 while an artefact, a gap or a flat line is in the filter, otherwise 1. */
  float trust(int channel) {
    return detrender.trust().get(channel);
  }

  /** The expected squared error, from the last half second, in µV². */
  public float errorVariance(int channel) {
    return forecast.errorVariance(channel);
  }

  /** The error's share of the expected amplitude: 0 is certainty, 1 is no knowledge. */
  float errorShare(int channel) {
    return errorShare(channel, errorVariance(channel));
  }

  private float errorShare(int channel, float error) {
    float expected = error + power(channel);
    return expected > 0 ? (float) Math.sqrt(error / expected) : 1;
  }

  private double turnRadians() {
    return radiansPerSample * (samplesSinceEstimate - middle());
  }

  private double middle() {
    return (factor - 1) / 2.0;
  }

  /**
   * A model that has seen fewer than some three samples for each of its terms is too sure of
   * itself, and the more so the further it looks ahead.
   */
  public int lessonSamples() {
    return SAMPLES_PER_TERM * order * factor + LESSON_PER_LEAD * Math.max(0, -delaySamples);
  }

  /** How long one bad input sample affects the output. */
  public int spoiledSamples() {
    return (history.length() + 3) * factor;
  }

  @Override
  public int delaySamples() {
    return delaySamples;
  }

  @Override
  public int warmUpSamples() {
    return spoiledSamples() + learningSamples;
  }

  @Override
  public long memoryBytes() {
    long filter = decimator.memoryBytes() + history.memoryBytes() + 2L * real.memoryBytes();
    return filter + detrender.memoryBytes() + model.memoryBytes() + forecast.memoryBytes();
  }

  @Override
  public void reset() {
    started = false;
    decimator.reset();
    detrender.reset();
    history.reset();
    model.reset();
    forecast.reset();
  }
}
