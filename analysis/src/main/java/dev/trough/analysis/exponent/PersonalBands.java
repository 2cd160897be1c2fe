package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A channel's own alpha and beta peaks, after Murta. Where no peak stands out, NaN. */
public record PersonalBands(double alphaPeakHz, double betaPeakHz) {
  public static final Band CLASSICAL_ALPHA = new Band(8, 14);
  public static final Band CLASSICAL_BETA = new Band(14, 30);

  private static final double EPOCH_SECONDS = 5;
  private static final double ALPHA_WIDTH_HZ = 2;
  private static final double BETA_WIDTH_HZ = 6;

  /** From the oscillatory spectrum of 5 s Hann epochs. */
  public static PersonalBands of(Trace trace, List<Span> rejected) {
    int epochSamples = (int) Math.round(EPOCH_SECONDS * trace.rateHz());
    List<Span> epochs =
        trace.tiles(epochSamples).stream()
            .filter(epoch -> !Spans.overlapsAny(rejected, epoch))
            .toList();
    if (epochs.isEmpty()) {
      return new PersonalBands(Double.NaN, Double.NaN);
    }
    CoarseGraining cgsa =
        new CoarseGraining(
            epochSamples, trace.rateHz(), new Tapers.Hann(), false, 2 * CLASSICAL_BETA.highHz());
    SplitSpectrum mean = SplitSpectrum.mean(epochs.stream().map(trace::cut).map(cgsa::split));
    return new PersonalBands(
        peakHz(mean, CLASSICAL_ALPHA, epochs.size()), peakHz(mean, CLASSICAL_BETA, epochs.size()));
  }

  /** 2 Hz wide. */
  public Optional<Band> alpha() {
    return around(alphaPeakHz, ALPHA_WIDTH_HZ);
  }

  /** 6 Hz wide. */
  public Optional<Band> beta() {
    return around(betaPeakHz, BETA_WIDTH_HZ);
  }

  private static Optional<Band> around(double peakHz, double widthHz) {
    return Double.isNaN(peakHz) ? Optional.empty() : Optional.of(Bands.around(peakHz, widthHz));
  }

  private static double peakHz(SplitSpectrum spectrum, Band range, int epochs) {
    Spectrum bins = spectrum.rawSpectrum();
    double[] oscillatory = spectrum.oscillatory();
    return spectrum
        .peakBins(epochs)
        .filter(bin -> bin >= bins.firstBin(range) && bin < bins.endBin(range))
        .boxed()
        .max(Comparator.comparingDouble(bin -> oscillatory[bin]))
        .map(bin -> bin * spectrum.binHz())
        .orElse(Double.NaN);
  }
}
