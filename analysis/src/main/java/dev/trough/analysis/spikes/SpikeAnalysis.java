package dev.trough.analysis.spikes;

import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.Morphology.Measured;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Shapes;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds, classes and measures the spikes of a recording whose channels are all EEG. */
public final class SpikeAnalysis {
  private static final int FOCI_SHOWN = 4;
  private static final double SAME_PEAK_SECONDS = 0.002;
  private static final double SECONDS_PER_MINUTE = 60;

  private final Recording recording;
  private final SpikeSettings settings;
  private final Consumer<String> warn;
  private final List<String> labels;
  private final OptionalInt chosenContact;
  private final Contiguity layout;
  private final EnvelopeDetector detector;

  public SpikeAnalysis(Recording recording, SpikeSettings settings, Consumer<String> warn) {
    this.recording = recording;
    this.settings = settings;
    this.warn = warn;
    labels = recording.info().labels();
    chosenContact = settings.contact().stream().mapToInt(recording.info()::indexOf).findFirst();
    layout = new Contiguity(recording.info());
    detector = new EnvelopeDetector(recording, settings.criteria());
  }

  /** The detector's spikes. */
  public SpikeFindings detect() {
    if (IntStream.range(0, labels.size()).allMatch(at -> detector.examinedSeconds(at) == 0)) {
      throw new BadInputException(
          "no channel has over 4 s of unbroken signal, and the detector skips 2 s at each end;"
              + " use a longer recording, or give your own marks with --events");
    }
    return measure(Mark.joining(detector.detections(), settings.joinSeconds()), true);
  }

  /** The user's spikes. The detector then only tells which contacts each one involves. */
  public SpikeFindings measure(List<Mark> marks) {
    List<Detection> detections = detector.detections();
    double reachSeconds = 2 * settings.peakReachSeconds();
    return measure(marks.stream().map(mark -> mark.with(detections, reachSeconds)).toList(), false);
  }

  private SpikeFindings measure(List<Mark> marks, boolean detected) {
    EpochReader epochs = new EpochReader(recording, settings.highPassHz());
    IdentityHashMap<Mark, Measured> measured = new IdentityHashMap<>();
    List<Shapes> shapes = new ArrayList<>();
    for (Focus focus :
        Focus.among(marks, detected, chosenContact, epochs, settings.peakReachSeconds())) {
      Morphology morphology = new Morphology(focus, labels.get(focus.contact()), epochs, settings);
      morphology.spikes().forEach(spike -> measured.put(spike.mark(), spike));
      if (shapes.size() < FOCI_SHOWN) {
        morphology.shapes().ifPresent(shapes::add);
      }
    }
    if (measured.size() < marks.size()) {
      warn.accept(
          Text.format(
              "%d of %d spikes lie too near an end, a pause or lost values to be measured",
              marks.size() - measured.size(), marks.size()));
    }
    List<Measured> inOrder =
        marks.stream()
            .map(mark -> measured.getOrDefault(mark, unmeasured(mark)))
            .sorted(Comparator.comparingDouble(Measured::peakSeconds))
            .toList();
    List<Spike> spikes =
        (detected ? withoutTwins(inOrder) : inOrder).stream().map(this::describe).toList();
    if (!layout.hasPositions() && spikes.stream().anyMatch(spike -> spike.channels().size() > 1)) {
      warn.accept(
          "without positions, contacts count as contiguous when their labels start with the same"
              + " letters; give --positions for true classes");
    }
    double seconds = recording.samples() / recording.info().rateHz();
    return new SpikeFindings(seconds, detected, rates(), detector.detections(), spikes, shapes);
  }

  /** Detections that moved to the same peak of the same contact are one spike. */
  private static List<Measured> withoutTwins(List<Measured> inOrder) {
    List<Measured> single = new ArrayList<>();
    for (Measured spike : inOrder) {
      if (!single.isEmpty()
          && spike.peakSeconds() - single.getLast().peakSeconds() < SAME_PEAK_SECONDS
          && spike.features().contact().equals(single.getLast().features().contact())) {
        Mark both = single.removeLast().mark().plus(spike.mark());
        single.add(new Measured(both, spike.peakSeconds(), spike.features()));
      } else {
        single.add(spike);
      }
    }
    return single;
  }

  private static Measured unmeasured(Mark mark) {
    return new Measured(mark, mark.seconds(), Features.unmeasured("n/a"));
  }

  private Spike describe(Measured spike) {
    Mark mark = spike.mark();
    int[] involved = mark.channels();
    return new Spike(
        spike.peakSeconds(),
        mark.channel() == Mark.NO_CHANNEL ? spike.features().contact() : labels.get(mark.channel()),
        spike.features(),
        Extent.of(involved, layout),
        Arrays.stream(involved).mapToObj(labels::get).toList());
  }

  private List<ChannelRate> rates() {
    long[] counts = new long[labels.size()];
    detector.detections().forEach(detection -> counts[detection.channel()]++);
    List<ChannelRate> rates = new ArrayList<>();
    for (int channel = 0; channel < counts.length; channel++) {
      double minutes = detector.examinedSeconds(channel) / SECONDS_PER_MINUTE;
      double perMinute = counts[channel] / minutes;
      boolean pathological = perMinute > settings.pathologicalPerMinute();
      rates.add(
          new ChannelRate(labels.get(channel), counts[channel], minutes, perMinute, pathological));
    }
    warnAboutCoverage(rates);
    return rates;
  }

  private void warnAboutCoverage(List<ChannelRate> rates) {
    List<String> silent =
        rates.stream().filter(rate -> rate.minutes() == 0).map(ChannelRate::channel).toList();
    if (!silent.isEmpty() && silent.size() < rates.size()) {
      warn.accept("flat or lost throughout, so not examined: " + String.join(", ", silent));
    }
    double longestMinutes = rates.stream().mapToDouble(ChannelRate::minutes).max().orElse(0);
    if (longestMinutes < 0.5) {
      warn.accept(
          Text.format(
              "the detector could examine only %.1f s, so rates a minute are rough",
              longestMinutes * SECONDS_PER_MINUTE));
    }
  }
}
