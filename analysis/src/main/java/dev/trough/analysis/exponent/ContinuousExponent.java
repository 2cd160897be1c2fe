package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Trace;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/** The exponent of every window of a channel. Any thread may use it. */
public final class ContinuousExponent {
  private final ExponentSettings settings;
  private final int windowSamples;
  private final CoarseGraining cgsa;

  public ContinuousExponent(ExponentSettings settings, double rateHz, int windowSamples) {
    this.settings = settings;
    this.windowSamples = windowSamples;
    cgsa = settings.forFits(windowSamples, rateHz);
  }

  public ChannelExponent of(Trace recorded, List<Rejection> rejections) {
    Trace trace = settings.highPassed(recorded);
    List<Span> rejected = Rejection.spansFor(trace.label(), rejections);
    List<Span> all = trace.tiles(windowSamples);
    List<Span> kept = all.stream().filter(window -> !window.overlapsAny(rejected)).toList();
    List<SplitSpectrum> spectra = kept.stream().map(trace::cut).map(cgsa::split).toList();
    List<PowerLaw> lines =
        spectra.stream().map(spectrum -> PowerLaw.fit(spectrum, settings.fitRange())).toList();
    return new ChannelExponent(
        trace.label(),
        PowerLaw.mean(lines),
        SplitSpectrum.mean(spectra),
        kept.stream()
            .mapToDouble(at -> (at.start() + at.length() / 2.0) / trace.rateHz())
            .toArray(),
        PowerLaw.exponents(lines),
        all.size() - kept.size(),
        PersonalBands.of(trace, rejected));
  }
}
