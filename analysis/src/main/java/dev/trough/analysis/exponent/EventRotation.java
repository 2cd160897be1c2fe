package dev.trough.analysis.exponent;

import dev.trough.analysis.exponent.ChannelRotation.Trial;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Trace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Compares the spectrum before and after events, after Podvalny. Any thread may use it. */
public final class EventRotation {
  private final ExponentSettings settings;
  private final TrialSettings trialSettings;
  private final double rateHz;
  private final CoarseGraining cgsa;
  private final CoarseGraining sharpCgsa;

  public EventRotation(ExponentSettings settings, TrialSettings trialSettings, double rateHz) {
    this.settings = settings;
    this.trialSettings = trialSettings;
    this.rateHz = rateHz;
    cgsa = settings.forFits(trialSettings.windowSamples(rateHz), rateHz);
    sharpCgsa = settings.forPeaks(trialSettings.windowSamples(rateHz), rateHz);
  }

  /** The windows of one condition, with their spectra and fits. */
  private record Condition(List<Span> windows, List<SplitSpectrum> spectra, List<PowerLaw> lines) {}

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
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      trials.add(new Trial(kept.get(i) / rateHz, baseline.lines.get(i), activation.lines.get(i)));
    }
    PowerChange change =
        PowerChange.test(baseline.spectra, activation.spectra, settings.fitRange(), trialSettings);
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
        change,
        peaks,
        exponentShift(trace, activation, lost) - exponentShift(trace, baseline, gained));
  }

  private Span whole(int event) {
    return trialSettings.whole(event, rateHz);
  }

  private Condition condition(Trace trace, List<Span> windows) {
    List<SplitSpectrum> spectra = windows.stream().map(trace::cut).map(cgsa::split).toList();
    return new Condition(windows, spectra, spectra.stream().map(this::fit).toList());
  }

  private SplitSpectrum sharp(Trace trace, Condition condition) {
    return SplitSpectrum.mean(condition.windows.stream().map(trace::cut).map(sharpCgsa::split));
  }

  private PowerLaw fit(SplitSpectrum spectrum) {
    return PowerLaw.fit(spectrum, settings.fitRange());
  }

  /** How much the condition's exponent rises when it is given the peaks that it lacks. */
  private double exponentShift(Trace trace, Condition condition, List<Peak> peaks) {
    if (peaks.isEmpty()) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(trialSettings.seed());
    List<PowerLaw> lines = new ArrayList<>();
    for (Span span : condition.windows) {
      double[] window = trace.cut(span);
      peaks.forEach(peak -> peak.addTo(window, rateHz, random));
      lines.add(fit(cgsa.split(window)));
    }
    return PowerLaw.mean(lines).exponent() - PowerLaw.mean(condition.lines).exponent();
  }
}
