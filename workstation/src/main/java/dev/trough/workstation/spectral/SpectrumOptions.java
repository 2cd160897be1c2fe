package dev.trough.workstation.spectral;

import dev.trough.analysis.exponent.ExponentSettings;
import dev.trough.analysis.exponent.Tapers;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.ExponentMethod;
import dev.trough.workstation.mss.BandConverter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How spectra are estimated and fitted. */
final class SpectrumOptions {
  private static final double LOWEST_HIGH_PASS_HZ = 0.1;

  @Option(
      names = "--fit",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "Frequencies to fit. Default: 10:100, or what the rate and pass band allow.")
  private @Nullable Band fit;

  @Option(
      names = "--high-pass",
      paramLabel = "HZ",
      description =
          "Keeps drift out of the spectra; 0 for none. Default: 3, or half the fit's low edge if"
              + " lower.")
  private @Nullable Double highPassHz;

  @Option(
      names = "--tapers",
      paramLabel = "N",
      defaultValue = "5",
      description = "Slepian tapers. Default: 5.")
  private int tapers;

  @Option(
      names = "--time-bandwidth",
      paramLabel = "NW",
      defaultValue = "3",
      description = "Of the tapers. Default: 3.")
  private double timeBandwidth;

  @Option(names = "--hann", description = "Use one Hann window instead of the tapers.")
  private boolean hann;

  @Option(
      names = "--no-prewhitening",
      description =
          "Follow the paper to the letter. Steep spectra then read too steep in short windows.")
  private boolean plain;

  Tapers tapers() {
    return hann ? new Tapers.Hann() : new Tapers.Multitaper(tapers, timeBandwidth);
  }

  ExponentSettings settings(double rateHz, Band passBand, Consumer<String> warn) {
    Band range = fit == null ? ExponentMethod.defaultRange(rateHz, passBand) : fit;
    ExponentMethod.checkRange(range, rateHz, passBand);
    double trustedHz = ExponentMethod.trustedUpToHz(rateHz, passBand);
    if (range.highHz() > trustedHz) {
      warn.accept(
          Text.format(
              "above %.0f Hz coarse-graining reads beyond this recording's pass band, which bends"
                  + " the exponent; lower --fit",
              Math.floor(trustedHz)));
    }
    return new ExponentSettings(range, highPassHz(range), tapers(), !plain);
  }

  /** Coarse-graining reads an octave below the fit. */
  private double highPassHz(Band range) {
    double highestHz = range.lowHz() / 2;
    if (highPassHz == null) {
      return highestHz < LOWEST_HIGH_PASS_HZ ? 0 : Math.min(ExponentMethod.HIGH_PASS_HZ, highestHz);
    }
    if (highPassHz != 0 && !(highPassHz >= LOWEST_HIGH_PASS_HZ && highPassHz <= highestHz)) {
      throw new BadInputException(
          "--high-pass must be 0, or from 0.1 Hz to half the fit's low edge, "
              + Text.number(highestHz)
              + " Hz");
    }
    return highPassHz;
  }
}
