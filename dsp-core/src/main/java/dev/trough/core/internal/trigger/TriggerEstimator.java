package dev.trough.core.internal.trigger;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.pipeline.Estimators;
import org.jspecify.annotations.Nullable;

/** Follows the trigger signal: its phase ahead, and whether it passes its gates. */
public final class TriggerEstimator {
  /** An MSS that waits any longer is no better, and too old to act on. */
  private static final double LONGEST_MSS_DELAY_MILLIS = 1300;

  private final SignalGates gates;
  private final PhaseForecast forecast;
  private final @Nullable MssScore mss;
  private final boolean followsPhase;
  private final int spoiledSamples;
  private final int warmUpSamples;
  private final Frame input = new Frame(1);
  private long unsettledSamples;

  /**
   * Makes the estimator.
   *
   * @param aheadSamples from the newest sample to a stimulus that is sent on it
   * @param followsPhase whether the confidence is that of the band, and not that of the MSS
   */
  public TriggerEstimator(
      double rateHz,
      Band band,
      int aheadSamples,
      boolean followsPhase,
      SignalGates gates,
      PipelineSettings settings) {
    this.gates = gates;
    this.followsPhase = followsPhase;
    forecast = new PhaseForecast(rateHz, band, aheadSamples);
    mss = gates.mssZ() == null ? null : mssScore(rateHz, settings);
    spoiledSamples = Math.max(forecast.spoiledSamples(), mss == null ? 0 : mss.spoiledSamples());
    warmUpSamples = Math.max(forecast.warmUpSamples(), mss == null ? 0 : mss.warmUpSamples());
    unsettledSamples = warmUpSamples;
  }

  private static MssScore mssScore(double rateHz, PipelineSettings settings) {
    if (!Estimators.carriesGamma(rateHz)) {
      throw new BadInputException(
          "the MSS needs 125 Hz or more, and the rate is "
              + rateHz
              + " Hz; trigger on a phase alone");
    }
    double delayMillis = Math.min(settings.delayMillis().orElse(0), LONGEST_MSS_DELAY_MILLIS);
    MssModel model =
        new MssModel(
            settings.delta(), settings.gamma(), settings.weights(), settings.sigmaSquared());
    return new MssScore(rateHz, model, (int) (delayMillis * rateHz / 1000));
  }

  /** Takes the next sample; {@code measured} is false for a stand-in. */
  public void push(float microvolts, boolean measured) {
    input.set(0, microvolts);
    unsettledSamples = Math.max(unsettledSamples - 1, measured ? 0 : spoiledSamples + 1);
    forecast.push(input, measured, isSettled());
    if (mss != null) {
      mss.push(input, measured, isSettled());
    }
  }

  /** Whether warm-up is over and no stand-in is inside the filters. */
  public boolean isSettled() {
    return unsettledSamples == 0;
  }

  public PhaseForecast forecast() {
    return forecast;
  }

  /** The expected cosine of the phase error; 0 on an artefact or a flat line. */
  public float confidence() {
    return followsPhase || mss == null ? forecast.confidence() : mss.confidence();
  }

  /** NaN without an MSS gate, and until there is a baseline. */
  public double mssZ() {
    return mss == null ? Double.NaN : mss.zScore();
  }

  /** The first gate that the signal fails now, if any. */
  public SignalGates.@Nullable Unmet unmet() {
    Double least = gates.confidence();
    if (least != null && !(confidence() > 0 && confidence() >= least)) {
      return SignalGates.Unmet.CONFIDENCE;
    }
    SignalGates.Range z = gates.mssZ();
    return z != null && !z.contains(mssZ()) ? SignalGates.Unmet.MSS : null;
  }

  public void reset() {
    forecast.reset();
    if (mss != null) {
      mss.reset();
    }
    unsettledSamples = warmUpSamples;
  }
}
