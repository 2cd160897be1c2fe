package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.LevelSpectrum;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.internal.spectral.PeakFreeFit;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;

/** The exponent of every window of a channel. Any thread may use it. */
public final class ContinuousExponent {
  private final ExponentSettings settings;
  private final int windowSamples;
  private final CoarseGraining cgsa;
  private final LevelSpectrum slopes;

  public ContinuousExponent(ExponentSettings settings, double rateHz, int windowSamples) {
    this.settings = settings;
    this.windowSamples = windowSamples;
    cgsa = settings.forFits(windowSamples, rateHz);
    slopes = settings.forSlopes(windowSamples, rateHz);
  }

  public ChannelExponent of(Trace recorded, List<Rejection> rejections) {
    Trace trace = settings.highPassed(recorded);
    List<Span> rejected = Rejection.spansFor(trace.label(), rejections);
    List<Span> all = trace.tiles(windowSamples);
    List<Span> kept = all.stream().filter(window -> !Spans.overlapsAny(rejected, window)).toList();
    List<PowerLaw> lines = new ArrayList<>();
    SplitSpectrum mean =
        SplitSpectrum.mean(kept.stream().map(window -> split(trace.cut(window), lines)));
    PowerLaw line = PowerLaw.mean(lines);
    TypicalSpectrum typical = null;
    if (!settings.asPublished() && !kept.isEmpty()) {
      List<double[]> levels = kept.stream().map(recorded::cut).map(slopes::levels).toList();
      typical = TypicalSpectrum.of(slopes, levels);
      PeakFreeFit fit = TypicalSpectrum.fitOver(settings.fitRange(), List.of(typical));
      levels.forEach(window -> lines.add(PowerLaw.fit(window, fit)));
      line = PowerLaw.fit(typical.decibels(), fit);
      typical = typical.fittedBy(fit);
    }
    return new ChannelExponent(
        trace.label(),
        line,
        mean,
        typical,
        kept.stream()
            .mapToDouble(at -> (at.start() + at.length() / 2.0) / trace.rateHz())
            .toArray(),
        PowerLaw.exponents(lines),
        all.size() - kept.size(),
        PersonalBands.of(trace, rejected));
  }

  /** The paper's way also fits its line here, so that no window's spectrum need be kept. */
  private SplitSpectrum split(double[] window, List<PowerLaw> lines) {
    SplitSpectrum spectrum = cgsa.split(window);
    if (settings.asPublished()) {
      lines.add(PowerLaw.fit(spectrum, settings.fitRange()));
    }
    return spectrum;
  }
}
