package dev.trough.analysis.exponent;

import dev.trough.core.Band;
import dev.trough.core.internal.spectral.PeakFreeFit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One channel's exponent over a whole recording. Without a usable window the numbers are NaN.
 *
 * @param line the mean of the windows' fits
 * @param spectrum the mean of the windows' spectra
 * @param typical what the line was fitted to; null if that was the fractal part, or nothing
 * @param windowSeconds where each window's centre lies
 */
public record ChannelExponent(
    String label,
    PowerLaw line,
    SplitSpectrum spectrum,
    @Nullable TypicalSpectrum typical,
    double[] windowSeconds,
    double[] windowExponents,
    int rejectedWindows,
    PersonalBands bands) {

  /** With its line over another range. The windows' own exponents stay as they are. */
  ChannelExponent refitted(Band range) {
    if (typical == null) {
      return this;
    }
    PeakFreeFit fit = TypicalSpectrum.fitOver(range, List.of(typical));
    return new ChannelExponent(
        label,
        PowerLaw.fit(typical.decibels(), fit),
        spectrum,
        typical.fittedBy(fit),
        windowSeconds,
        windowExponents,
        rejectedWindows,
        bands);
  }
}
