package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.PeakFreeFit;
import dev.trough.core.internal.spectral.RobustLine;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The line log₁₀ density = offset − exponent × log₁₀ frequency, for µV²/Hz and Hz. */
public record PowerLaw(double exponent, double offset, double varianceExplained) {
  private static final int FEWEST_BINS = 5;

  /** The paper's robust fit to the fractal part. */
  static PowerLaw fit(SplitSpectrum spectrum, Band range) {
    Spectrum bins = spectrum.rawSpectrum();
    int[] fitted = IntStream.range(bins.firstBin(range), bins.endBin(range)).toArray();
    if (fitted.length < FEWEST_BINS) {
      throw tooFewFrequencies(range, fitted.length);
    }
    double[] logHz = IntStream.of(fitted).mapToDouble(i -> Math.log10(i * bins.binHz())).toArray();
    double[] logDensity =
        IntStream.of(fitted).mapToDouble(bin -> Math.log10(spectrum.fractal()[bin])).toArray();
    RobustLine line = new RobustLine(logHz);
    line.fit(logDensity);
    return new PowerLaw(-line.slope(), line.intercept(), line.varianceExplained(logDensity));
  }

  static PowerLaw fit(double[] levelDecibels, PeakFreeFit fit) {
    fit.fit(levelDecibels);
    return new PowerLaw(fit.exponent(), fit.offsetDecibels() / 10, fit.varianceExplained());
  }

  static BadInputException tooFewFrequencies(Band range, int count) {
    return new BadInputException(
        Text.format(
            "%s to %s Hz holds only %d frequencies of so short a window; widen one or the other",
            Text.number(range.lowHz()), Text.number(range.highHz()), count));
  }

  /** NaN throughout when there is no line. */
  static PowerLaw mean(List<PowerLaw> lines) {
    return new PowerLaw(
        mean(lines, PowerLaw::exponent),
        mean(lines, PowerLaw::offset),
        mean(lines, PowerLaw::varianceExplained));
  }

  static double[] exponents(List<PowerLaw> lines) {
    return lines.stream().mapToDouble(PowerLaw::exponent).toArray();
  }

  double densityAt(double hz) {
    return Math.pow(10, offset - exponent * Math.log10(hz));
  }

  double intersectionHz(PowerLaw other) {
    return Math.pow(10, (offset - other.offset) / (exponent - other.exponent));
  }

  private static double mean(List<PowerLaw> lines, ToDoubleFunction<PowerLaw> of) {
    return lines.stream().mapToDouble(of).average().orElse(Double.NaN);
  }
}
