package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.analysis.mr.gradient.Seams;
import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.analysis.mr.residual.FanCorrection;
import dev.trough.analysis.mr.residual.HeldBand;
import dev.trough.analysis.mr.residual.PulseCorrection;
import dev.trough.analysis.mr.residual.PumpCorrection;
import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.analysis.mr.scan.ScanFinder;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps in their order, on one unbroken stretch: pulse, gradient, fan, pump. */
final class StretchCleaner {
  private static final double HIGHEST_LINE_SHARE_OF_RATE = 0.45;

  private final WorkingCopy copy;
  private final CleanSettings settings;
  private final Findings findings;
  private final List<Integer> signals;
  private final List<Integer> brain;

  StretchCleaner(WorkingCopy copy, CleanSettings settings, Findings findings) {
    this.copy = copy;
    this.settings = settings;
    this.findings = findings;
    signals = channels(channel -> channel.type() != ChannelType.TRIGGER);
    List<Integer> eeg = channels(channel -> channel.type() == ChannelType.EEG && !channel.bad());
    brain = eeg.isEmpty() ? signals : eeg;
  }

  /** Reports each share of the work as it is done; the shares add up to 1 at most. */
  void clean(ScannerMarkers markers, @Nullable OutsideRecording outside, DoubleConsumer progress) {
    if (signals.isEmpty()) {
      return;
    }
    ScanFinder.Result found =
        settings.gradient().template().kind() == TemplateChoice.Kind.NONE
            ? new ScanFinder.Result(List.of(), List.of())
            : ScanFinder.find(copy, brain, markers.positionsIn(copy));
    found.unexplained().forEach(this::warnOfLoudStretch);
    List<Span> extents = found.scans().stream().map(FoundScan::extent).toList();
    List<Span> loud = Stream.concat(extents.stream(), found.unexplained().stream()).toList();
    removePulse(found.scans());
    List<Runnable> descriptions = new ArrayList<>();
    for (FoundScan scan : found.scans()) {
      double share = (double) scan.extent().length() / copy.whole().length() / signals.size();
      GradientStep step = new GradientStep(copy, scan, brain, outside, loud);
      SortedMap<Integer, GradientCorrection.Result> corrections =
          step.apply(signals, settings, findings, () -> progress.accept(share));
      descriptions.add(() -> describe(scan, markers, step, corrections));
    }
    signals.forEach(this::bridgeDamage);
    removeVibration(extents);
    descriptions.forEach(Runnable::run);
  }

  private void warnOfLoudStretch(Span span) {
    findings.warn(
        Text.format(
            "something loud between %.1f and %.1f s does not repeat like a scan and was left in;"
                + " leave that stretch out of any analysis",
            copy.secondsAt(span.start()), copy.secondsAt(span.end())));
  }

  /**
   * The pulse artefact shows only once the gradient's is gone, yet it spoils the gradient template.
   * So it is measured after a first correction and taken from the raw trace, which starts again.
   */
  private void removePulse(List<FoundScan> scans) {
    OptionalInt found = ecgChannel();
    if (found.isEmpty() || settings.pulse().beats() == 0) {
      return;
    }
    int ecg = found.getAsInt();
    PulseCorrection pulse = new PulseCorrection(firstPass(ecg, scans), settings.pulse().beats());
    List<Integer> pulsing =
        channels(each -> each.type() == ChannelType.EEG || each.type() == ChannelType.EOG)
            .parallelStream()
            .filter(each -> each != ecg && pulse.apply(firstPass(each, scans), copy.raw(each)))
            .toList();
    signals.forEach(copy::startAgain);
    findings.addPulse(copy.input().channels().get(ecg).label(), pulse.beats(), pulsing);
  }

  private OptionalInt ecgChannel() {
    String label = settings.pulse().ecgLabel();
    return label != null
        ? OptionalInt.of(copy.input().indexOf(label))
        : channels(channel -> channel.type() == ChannelType.ECG).stream()
            .mapToInt(Integer::intValue)
            .findFirst();
  }

  private DiskTrace firstPass(int channel, List<FoundScan> scans) {
    for (FoundScan scan : scans) {
      new GradientCorrection(copy, channel, scan, GradientSettings.DEFAULTS).subtractTemplates();
    }
    bridgeDamage(channel);
    return copy.cleaned(channel);
  }

  private void bridgeDamage(int channel) {
    copy.damaged(channel).forEach(span -> Seams.bridge(copy.cleaned(channel), span));
  }

  private void removeVibration(List<Span> scans) {
    List<DiskTrace> traces = brain.stream().map(copy::cleaned).toList();
    CleanSettings.Fan fan = settings.fan();
    if (fan.components() > 0 && fitsRate(fan.band())) {
      findings.addFan(FanCorrection.apply(traces, fan.band(), fan.components()));
    }
    CleanSettings.Pump pump = settings.pump();
    if (pump.cycles() > 0 && fitsRate(pump.band())) {
      List<Span> stretches = new ArrayList<>(scans);
      stretches.addAll(copy.whole().without(scans));
      double topHz =
          Math.min(pump.band().highHz(), HeldBand.topHz(traces, Span.longest(stretches)));
      if (topHz > pump.band().lowHz()) {
        Band held = new Band(pump.band().lowHz(), topHz);
        findings.addPump(PumpCorrection.apply(traces, stretches, held, pump.cycles()));
      }
    }
  }

  private boolean fitsRate(Band band) {
    return band.highHz() < HIGHEST_LINE_SHARE_OF_RATE * copy.rateHz();
  }

  private void describe(
      FoundScan scan,
      ScannerMarkers markers,
      GradientStep step,
      SortedMap<Integer, GradientCorrection.Result> corrections) {
    List<Double> onsets =
        IntStream.range(0, scan.volumes())
            .filter(scan::isWhole)
            .mapToObj(volume -> copy.secondsAt(scan.onsets().get(volume)))
            .toList();
    findings
        .scans()
        .add(
            new ScanFindings(
                copy.secondsAt(scan.extent().start()),
                copy.secondsAt(scan.extent().end()),
                scan.period() / copy.rateHz(),
                onsets,
                scan.timedByMarkers() ? "markers '" + markers.name() + "'" : "the signal",
                step.sliceHz().orElse(Double.NaN),
                step.baselineName(),
                corrections,
                new BeforeAndAfter(copy, brain, scan.extent(), settings.outputHz())));
  }

  private List<Integer> channels(Predicate<Channel> wanted) {
    List<Channel> all = copy.input().channels();
    return IntStream.range(0, all.size())
        .filter(index -> wanted.test(all.get(index)) && copy.watch(index).hasValue())
        .boxed()
        .toList();
  }
}
