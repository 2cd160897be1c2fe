package dev.trough.analysis.exponent;

import dev.trough.analysis.exponent.ChannelRotation.Trial;
import dev.trough.analysis.numeric.LevelSpectrum;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.internal.spectral.PeakFreeFit;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Compares the spectrum before and after events, after Podvalny. Any thread may use it. */
public final class EventRotation {
  private final ExponentSettings settings;
  private final TrialSettings trialSettings;
  private final double rateHz;
  private final CoarseGraining cgsa;
  private final CoarseGraining sharpCgsa;
  private final LevelSpectrum slopes;

  public EventRotation(ExponentSettings settings, TrialSettings trialSettings, double rateHz) {
    this.settings = settings;
    this.trialSettings = trialSettings;
    this.rateHz = rateHz;
    cgsa = settings.forFits(trialSettings.windowSamples(rateHz), rateHz);
    slopes = settings.forSlopes(trialSettings.windowSamples(rateHz), rateHz);
    sharpCgsa = settings.forPeaks(trialSettings.windowSamples(rateHz), rateHz);
  }

  /** The windows of one condition, with their spectra. */
  private record Condition(List<Span> windows, List<SplitSpectrum> spectra) {}

  /** How one channel's windows are fitted: from which signal, and to which typical spectra. */
  private record Fitter(
      Trace trace, Function<double[], PowerLaw> line, List<TypicalSpectrum> typical) {
    List<PowerLaw> lines(Condition condition) {
      return condition.windows.stream().map(trace::cut).map(line).toList();
    }
  }

  public ChannelRotation of(Trace recorded, int[] eventSamples, List<Rejection> rejections) {
    Trace trace = settings.highPassed(recorded);
    List<Span> rejected = Rejection.spansFor(trace.label(), rejections);
    List<Integer> complete =
        IntStream.of(eventSamples).filter(event -> trace.covers(whole(event))).boxed().toList();
    List<Integer> kept =
        complete.stream().filter(event -> !Spans.overlapsAny(rejected, whole(event))).toList();
    Condition baseline =
        condition(trace, kept.stream().map(at -> trialSettings.baseline(at, rateHz)).toList());
    Condition activation =
        condition(trace, kept.stream().map(at -> trialSettings.activation(at, rateHz)).toList());
    Fitter fitter =
        settings.asPublished() || kept.isEmpty()
            ? new Fitter(
                trace, window -> PowerLaw.fit(cgsa.split(window), settings.trialRange()), List.of())
            : withoutPeaks(recorded, List.of(baseline, activation));
    List<PowerLaw> before = fitter.lines(baseline);
    List<PowerLaw> after = fitter.lines(activation);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      trials.add(new Trial(kept.get(i) / rateHz, before.get(i), after.get(i)));
    }
    PowerChange change =
        PowerChange.test(
            baseline.spectra, activation.spectra, settings.trialRange(), trialSettings);
    List<Peak> peaks =
        Peak.find(
            sharp(trace, baseline),
            sharp(trace, activation),
            kept.size(),
            change,
            sharpCgsa.spreadHz());
    List<Peak> gained = peaks.stream().filter(peak -> peak.powerChange() > 0).toList();
    List<Peak> lost = peaks.stream().filter(peak -> peak.powerChange() < 0).toList();
    return new ChannelRotation(
        trace.label(),
        trials,
        complete.size() - kept.size(),
        eventSamples.length - complete.size(),
        SplitSpectrum.mean(baseline.spectra.stream()),
        SplitSpectrum.mean(activation.spectra.stream()),
        fitter.typical,
        change,
        peaks,
        exponentShift(fitter, activation, after, lost)
            - exponentShift(fitter, baseline, before, gained));
  }

  private Span whole(int event) {
    return trialSettings.whole(event, rateHz);
  }

  private Condition condition(Trace trace, List<Span> windows) {
    return new Condition(windows, windows.stream().map(trace::cut).map(cgsa::split).toList());
  }

  /** A peak of either condition is left out of both. */
  private Fitter withoutPeaks(Trace trace, List<Condition> conditions) {
    List<TypicalSpectrum> typical =
        conditions.stream()
            .map(one -> one.windows.stream().map(trace::cut).map(slopes::levels).toList())
            .map(levels -> TypicalSpectrum.of(slopes, levels))
            .toList();
    PeakFreeFit fit = TypicalSpectrum.fitOver(settings.trialRange(), typical);
    return new Fitter(
        trace,
        window -> PowerLaw.fit(slopes.levels(window), fit),
        typical.stream().map(one -> one.fittedBy(fit)).toList());
  }

  private SplitSpectrum sharp(Trace trace, Condition condition) {
    return SplitSpectrum.mean(condition.windows.stream().map(trace::cut).map(sharpCgsa::split));
  }

  /** How much the condition's exponent rises when it is given the peaks that it lacks. */
  private double exponentShift(
      Fitter fitter, Condition condition, List<PowerLaw> plain, List<Peak> peaks) {
    if (peaks.isEmpty()) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(trialSettings.seed());
    List<PowerLaw> lines = new ArrayList<>();
    for (Span span : condition.windows) {
      double[] window = fitter.trace.cut(span);
      peaks.forEach(peak -> peak.addTo(window, rateHz, random));
      lines.add(fitter.line.apply(window));
    }
    return PowerLaw.mean(lines).exponent() - PowerLaw.mean(plain).exponent();
  }
}
