package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Trace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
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
    List<Span> kept = all.stream().filter(window -> !Spans.overlapsAny(rejected, window)).toList();
    List<PowerLaw> lines = new ArrayList<>();
    SplitSpectrum mean =
        SplitSpectrum.mean(
            kept.stream()
                .map(
                    window -> {
                      SplitSpectrum spectrum = cgsa.split(trace.cut(window));
                      lines.add(PowerLaw.fit(spectrum, settings.fitRange()));
                      return spectrum;
                    }));
    return new ChannelExponent(
        trace.label(),
        PowerLaw.mean(lines),
        mean,
        kept.stream()
            .mapToDouble(at -> (at.start() + at.length() / 2.0) / trace.rateHz())
            .toArray(),
        PowerLaw.exponents(lines),
        all.size() - kept.size(),
        PersonalBands.of(trace, rejected));
  }
}
