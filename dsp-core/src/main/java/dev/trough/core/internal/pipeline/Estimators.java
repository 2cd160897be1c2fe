package dev.trough.core.internal.pipeline;

import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.causal.LowDelayMss;
import dev.trough.core.internal.mss.ExactMss;
import dev.trough.core.internal.mss.MssEstimator;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.signal.SignalInfo;

/** Builds the estimator that the settings ask for, within the supported sizes. */
public final class Estimators {
  private static final int MAX_CHANNELS = 1024;
  private static final double MIN_RATE_HZ = 125;
  private static final double MAX_RATE_HZ = 30_000;

  /** A measured rate may miss its nominal value by this share. */
  private static final double CLOCK_TOLERANCE = 0.01;

  private Estimators() {}

  /** Whether the rate is high enough for the MSS. */
  public static boolean carriesGamma(double rateHz) {
    return rateHz >= MIN_RATE_HZ * (1 - CLOCK_TOLERANCE);
  }

  public static MssEstimator create(SignalInfo info, PipelineSettings settings, MssModel model) {
    double rateHz = info.rateHz();
    if (!(carriesGamma(rateHz) && rateHz <= MAX_RATE_HZ * (1 + CLOCK_TOLERANCE))) {
      throw new BadInputException(
          "the sample rate is " + rateHz + " Hz; the MSS needs a recording at 125 Hz to 30 kHz");
    }
    int channels = info.channelCount();
    if (channels > MAX_CHANNELS) {
      throw new BadInputException(
          channels + " channels are too many; choose up to " + MAX_CHANNELS + " with --channels");
    }
    ExactMss exact = new ExactMss(channels, rateHz, model, settings.mainsHz());
    if (settings.delayMillis().isEmpty()) {
      return exact;
    }
    int budgetSamples = (int) (settings.delayMillis().getAsDouble() * rateHz / 1000);
    return budgetSamples >= exact.delaySamples()
        ? exact
        : new LowDelayMss(channels, rateHz, model, budgetSamples);
  }
}
