package dev.trough.workstation.spectral;

import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.workstation.mss.BandConverter;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the exponent and coupling in a run. Any option of either switches it on. */
public final class LiveSpectralOptions {

  @Option(
      names = "--exponent",
      description =
          "Follow the 1/f exponent: in the monitor, and as LABEL_exponent in --out and LSL.")
  private boolean exponent;

  @Option(names = "--exponent-window", paramLabel = "S", description = "From 2 to 20. Default: 4.")
  private @Nullable Double exponentSeconds;

  @Option(
      names = "--exponent-fit",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description =
          "Frequencies to fit. Default: 10:100, or the decade below a third of the rate or a"
              + " low-pass.")
  private @Nullable Band fitRange;

  @Option(
      names = "--pac",
      description =
          "Follow phase-amplitude coupling: in the monitor, and as LABEL_pac in --out and LSL.")
  private boolean coupling;

  @Option(
      names = "--pac-phase",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "The slow band. Default: 8:12.")
  private @Nullable Band phaseBand;

  @Option(
      names = "--pac-amplitude",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "The fast band. Default: 70:150, or what the rate allows.")
  private @Nullable Band amplitudeBand;

  @Option(names = "--pac-window", paramLabel = "S", description = "Default: 15.")
  private @Nullable Double couplingSeconds;

  public void addTo(RunPlan.Builder plan) {
    if (exponent || exponentSeconds != null || fitRange != null) {
      LiveFeatures.Exponent feature = LiveFeatures.exponent();
      window("--exponent-window", exponentSeconds).ifPresent(feature::window);
      Optional.ofNullable(fitRange).ifPresent(feature::fit);
      plan.add(feature.build());
    }
    if (coupling || couplingSeconds != null || phaseBand != null || amplitudeBand != null) {
      LiveFeatures.Coupling feature = LiveFeatures.coupling();
      window("--pac-window", couplingSeconds).ifPresent(feature::window);
      Optional.ofNullable(phaseBand).ifPresent(feature::phase);
      Optional.ofNullable(amplitudeBand).ifPresent(feature::amplitude);
      plan.add(feature.build());
    }
  }

  /** Each stage knows its own limits. */
  private static Optional<Duration> window(String option, @Nullable Double seconds) {
    return Optional.ofNullable(seconds)
        .map(given -> Ranges.seconds(Ranges.positive(option, given)));
  }
}
