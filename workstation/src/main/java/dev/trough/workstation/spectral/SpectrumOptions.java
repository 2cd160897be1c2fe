package dev.trough.workstation.spectral;

import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.exponent.ExponentSettings;
import dev.trough.analysis.exponent.Tapers;
import dev.trough.analysis.numeric.ObservedLowPass;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.ExponentMethod;
import dev.trough.workstation.mss.BandConverter;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How spectra are estimated and fitted. */
final class SpectrumOptions {
  private static final double LOWEST_HIGH_PASS_HZ = 0.1;
  private static final double NARROWEST_TRIAL_RATIO = 3;

  @Option(
      names = "--fit",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description =
          "Frequencies to fit. Default: 10:100, or the decade below what the rates and filters of"
              + " all recordings allow.")
  private @Nullable Band fit;

  @Option(
      names = "--high-pass",
      paramLabel = "HZ",
      description =
          "Keeps drift out of coarse-graining; 0 for none. Default: 3, or half the fit's low edge"
              + " if lower.")
  private @Nullable Double highPassHz;

  @Option(
      names = "--tapers",
      paramLabel = "N",
      defaultValue = "5",
      description = "Slepian tapers of coarse-graining. Default: 5.")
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
      names = "--as-published",
      description =
          "Fit the coarse-grained spectrum as the paper does. Peaks and unstated filters then bend"
              + " the exponent.")
  private boolean asPublished;

  @Option(names = "--no-prewhitening", description = "The same as --as-published.")
  private boolean plain;

  boolean asPublished() {
    return asPublished || plain;
  }

  boolean hasOwnRange() {
    return fit != null;
  }

  Tapers tapers() {
    return hann ? new Tapers.Hann() : new Tapers.Multitaper(tapers, timeBandwidth);
  }

  /** What a default range may draw on. */
  Band usable(double rateHz, Band passBand, Optional<ObservedLowPass> lowPass) {
    if (asPublished()) {
      return ExponentMethod.publishedRange(rateHz, passBand);
    }
    Band stated = ExponentMethod.usableBand(rateHz, passBand);
    double edgeHz = lowPass.map(ObservedLowPass::edgeHz).orElse(stated.highHz());
    return ExponentMethod.checked(stated.lowHz(), Math.min(stated.highHz(), edgeHz));
  }

  /** Without {@code band}, over the user's range. */
  ExponentSettings settings(
      double rateHz, Band passBand, @Nullable BandUse band, Consumer<String> warn) {
    Band range =
        band == null
            ? Objects.requireNonNull(fit)
            : asPublished() ? band.used() : ExponentMethod.defaultRange(band.used());
    ExponentMethod.checkRange(range, rateHz, passBand);
    double trustedHz = ExponentMethod.trustedUpToHz(rateHz, passBand);
    if (asPublished() && range.highHz() > trustedHz) {
      warn.accept(
          Text.format(
              "above %.0f Hz coarse-graining reads beyond this recording's pass band, which bends"
                  + " the exponent; lower --fit",
              Math.floor(trustedHz)));
    }
    return new ExponentSettings(
        range,
        band == null ? range : trialRange(range),
        highPassHz(range),
        tapers(),
        asPublished());
  }

  /** What a low-pass means for the exponent, if it reaches the range. */
  Optional<String> warning(ObservedLowPass lowPass, double rateHz, Band passBand) {
    double edgeHz = lowPass.edgeHz();
    if (fit == null && !asPublished()) {
      boolean limits = edgeHz < ExponentMethod.usableBand(rateHz, passBand).highHz();
      return Optional.of(
              lowPass.cause() + ", so the fit ends below it; use unfiltered data if you can")
          .filter(_ -> limits && !lowPass.stated());
    }
    // Coarse-graining reads an octave above the fit.
    double safeHz = asPublished() ? Math.floor(edgeHz / 2) : edgeHz;
    double topHz = (fit == null ? ExponentMethod.publishedRange(rateHz, passBand) : fit).highHz();
    return Optional.of(
            lowPass.cause()
                + ", which steepens the exponent; end --fit at "
                + Text.number(safeHz)
                + " Hz")
        .filter(_ -> topHz > safeHz);
  }

  /** Half a second resolves nothing slower, and evoked responses lie there. */
  private static Band trialRange(Band range) {
    double lowHz =
        Math.min(
            ExponentMethod.PUBLISHED_RANGE.lowHz(),
            Math.ceil(range.highHz() / NARROWEST_TRIAL_RATIO));
    return new Band(Math.max(range.lowHz(), lowHz), range.highHz());
  }

  /** Coarse-graining reads an octave below the fit. */
  private double highPassHz(Band range) {
    double highestHz = range.lowHz() / 2;
    // A default range may move down, and must not refuse what the published one allows.
    double allowedHz = fit == null ? ExponentMethod.PUBLISHED_RANGE.lowHz() / 2 : highestHz;
    if (highPassHz == null) {
      return highestHz < LOWEST_HIGH_PASS_HZ ? 0 : Math.min(ExponentMethod.HIGH_PASS_HZ, highestHz);
    }
    if (highPassHz != 0 && !(highPassHz >= LOWEST_HIGH_PASS_HZ && highPassHz <= allowedHz)) {
      throw new BadInputException(
          "--high-pass must be 0, or from 0.1 Hz to half the fit's low edge, "
              + Text.number(allowedHz)
              + " Hz");
    }
    return highPassHz;
  }
}
