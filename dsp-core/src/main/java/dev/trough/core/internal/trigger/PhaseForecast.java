package dev.trough.core.internal.trigger;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.causal.LowDelayBand;

/** The phase of a band at a fixed time ahead, and how long it will take from there to any other. */
public final class PhaseForecast {
  private static final double FREQUENCY_MEMORY_SECONDS = 4;

  /** Half a second alone is a noisy measure of the error, and a gate would pick its lucky lows. */
  private static final double ERROR_MEMORY_SECONDS = 5;

  private final LowDelayBand band;
  private final int errorMemorySamples;
  private final double slowestRadians;
  private final double fastestRadians;
  private final double centreRadians;
  private final double forgetting;
  private double phaseRadians;
  private double weightedTurn;
  private double weight;
  private int errorSamples;
  private double usualErrorVariance;
  private float confidence;

  public PhaseForecast(double rateHz, Band frequencies, int aheadSamples) {
    band = LowDelayBand.ahead(rateHz, frequencies, aheadSamples);
    errorMemorySamples = (int) (ERROR_MEMORY_SECONDS * rateHz);
    slowestRadians = Math.TAU * frequencies.lowHz() / rateHz;
    fastestRadians = Math.TAU * frequencies.highHz() / rateHz;
    centreRadians = Math.TAU * frequencies.centreHz() / rateHz;
    forgetting = 1 - 1 / (FREQUENCY_MEMORY_SECONDS * rateHz);
  }

  void push(Frame microvolts, boolean measured, boolean settled) {
    if (!measured) {
      band.distrust(0);
    }
    band.push(microvolts);
    double phase = band.phaseRadians(0);
    double turn = phase - phaseRadians;
    phaseRadians = phase;
    boolean counts = settled && band.confidence(0) > 0;
    float errorVariance = band.errorVariance(0);
    if (counts) {
      errorSamples = Math.min(errorSamples + 1, errorMemorySamples);
      usualErrorVariance += (errorVariance - usualErrorVariance) / errorSamples;
    }
    confidence =
        band.confidence(
            0,
            errorSamples == 0 ? errorVariance : (float) (errorVariance + usualErrorVariance) / 2);
    double power = counts ? amplitudeMicrovolts() * amplitudeMicrovolts() : 0;
    weightedTurn =
        forgetting * weightedTurn + power * (turn - Math.TAU * Math.rint(turn / Math.TAU));
    weight = forgetting * weight + power;
  }

  /** From 0 up to 2π; 0 is the peak. */
  public double phaseRadians() {
    return phaseRadians;
  }

  /** How fast the rhythm has lately turned, which need not be at the band's centre. */
  public double radiansPerSample() {
    double turn = weight > Float.MIN_NORMAL ? weightedTurn / weight : centreRadians;
    return Math.max(slowestRadians, Math.min(turn, fastestRadians));
  }

  public float amplitudeMicrovolts() {
    return band.amplitude(0);
  }

  float confidence() {
    return confidence;
  }

  int spoiledSamples() {
    return band.spoiledSamples();
  }

  int warmUpSamples() {
    return Math.max(band.warmUpSamples(), band.spoiledSamples() + band.lessonSamples());
  }

  void reset() {
    band.reset();
    phaseRadians = 0;
    weightedTurn = 0;
    weight = 0;
    errorSamples = 0;
    confidence = 0;
  }
}
