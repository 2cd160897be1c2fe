package dev.trough.workstation.mss;

import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Weights;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the whole pipeline. */
public final class PipelineOptions extends ConditioningOptions {
  @Option(
      names = "--weights",
      paramLabel = "steps|smooth",
      defaultValue = "steps",
      description = "Twelve phase bins, or the Gaussian itself. Default: ${DEFAULT-VALUE}.")
  private Weights weights;

  @Option(
      names = "--delay",
      paramLabel = "MS",
      description = "Use input at most this much later than each sample. Default: the exact MSS.")
  private @Nullable Double delayMillis;

  @Option(
      names = "--delta",
      paramLabel = "LOW:HIGH",
      defaultValue = "2:4",
      converter = BandConverter.class,
      description = "The band that gives the phase, in Hz. Default: ${DEFAULT-VALUE}.")
  private Band delta;

  @Option(
      names = "--gamma",
      paramLabel = "LOW:HIGH",
      defaultValue = "25:45",
      converter = BandConverter.class,
      description = "The band that gives the power, in Hz. Default: ${DEFAULT-VALUE}.")
  private Band gamma;

  @Option(
      names = "--sigma-squared",
      paramLabel = "RAD2",
      defaultValue = "2.5",
      description = "Variance of the weighting Gaussian. Default: ${DEFAULT-VALUE}.")
  private double sigmaSquared;

  @Override
  public PipelineSettings settings(PipelineSettings defaults) {
    PipelineSettings settings =
        super.settings(defaults)
            .withBands(delta, gamma)
            .withWeights(weights)
            .withSigmaSquared(sigmaSquared);
    return delayMillis == null ? settings : settings.withDelayMillis(delayMillis);
  }
}
