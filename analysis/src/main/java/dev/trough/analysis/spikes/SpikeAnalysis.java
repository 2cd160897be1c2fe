package dev.trough.analysis.spikes;

import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.Morphology.Measured;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Shapes;
import dev.trough.analysis.spikes.SpikeFindings.Sketch;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds, classes and measures the spikes of a recording whose channels are all EEG. */
public final class SpikeAnalysis {
  private static final int FOCI_SHOWN = 4;
  private static final int CHANNELS_SKETCHED = 8;
  private static final double SAME_PEAK_SECONDS = 0.002;
  private static final double SECONDS_PER_MINUTE = 60;

  private final Recording recording;
  private final SpikeSettings settings;
  private final Consumer<String> warn;
  private final List<String> labels;
  private final OptionalInt chosenContact;
  private final Contiguity layout;
  private final EnvelopeDetector detector;
  private final EpochReader epochs;
  private final List<Mark> found;

  public SpikeAnalysis(Recording recording, SpikeSettings settings, Consumer<String> warn) {
    this.recording = recording;
    this.settings = settings;
    this.warn = warn;
    labels = recording.info().labels();
    chosenContact = settings.contact().stream().mapToInt(recording.info()::indexOf).findFirst();
    layout = new Contiguity(recording.info());
    detector = new EnvelopeDetector(recording, settings.criteria());
    epochs = new EpochReader(recording, settings.highPassHz());
    EyeMovements eyes = new EyeMovements(labels, epochs);
    found =
        Mark.joining(detector.detections(), settings.joinSeconds()).stream()
            .map(mark -> mark.takenFor(verdict(mark, eyes)))
            .toList();
  }

  /** In order of time, each with the verdict on the spike that it is part of. */
  public List<Detection> detections() {
    return found.stream()
        .flatMap(mark -> mark.detections().stream())
        .sorted(Comparator.comparingDouble(Detection::seconds))
        .toList();
  }

  /** The detector's spikes. */
  public SpikeFindings detect() {
    if (IntStream.range(0, labels.size()).allMatch(at -> detector.examinedSeconds(at) == 0)) {
      throw new BadInputException(
          "no channel has over 4 s of unbroken signal, and the detector skips 2 s at each end;"
              + " use a longer recording, or give your own marks with --events");
    }
    return measure(
        found.stream().filter(mark -> mark.lookAlike() == LookAlike.NONE).toList(), true);
  }

  /** The user's spikes. The detector then only tells which contacts each one involves. */
  public SpikeFindings measure(List<Mark> marks) {
    List<Detection> detections = detector.detections();
    double reachSeconds = 2 * settings.peakReachSeconds();
    return measure(marks.stream().map(mark -> mark.with(detections, reachSeconds)).toList(), false);
  }

  private LookAlike verdict(Mark mark, EyeMovements eyes) {
    if (settings.asPublished()) {
      return LookAlike.NONE;
    }
    return mark.lookAlike() == LookAlike.NONE && eyes.explain(mark)
        ? LookAlike.EYES
        : mark.lookAlike();
  }

  private SpikeFindings measure(List<Mark> marks, boolean detected) {
    IdentityHashMap<Mark, Measured> measured = new IdentityHashMap<>();
    List<Shapes> shapes = new ArrayList<>();
    for (Focus focus :
        Focus.among(
            marks, !settings.asPublished(), chosenContact, epochs, settings.peakReachSeconds())) {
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
    long shapeless =
        measured.values().stream().filter(each -> each.features().polarity() == 0).count();
    if (shapeless > 0) {
      warn.accept(shapeless + " spikes have no peak at their contact, so they were not measured");
    }
    List<Spike> spikes = describe(detected ? withoutTwins(inOrder) : inOrder, _ -> LookAlike.NONE);
    List<Spike> lookAlikes =
        describe(
            found.stream()
                .filter(mark -> detected && mark.lookAlike() != LookAlike.NONE)
                .map(SpikeAnalysis::unmeasured)
                .sorted(Comparator.comparingDouble(Measured::peakSeconds))
                .toList(),
            Mark::lookAlike);
    if (!layout.hasPositions() && spikes.stream().anyMatch(spike -> spike.channels().size() > 1)) {
      warn.accept(
          "without positions, contacts count as contiguous when their labels start with the same"
              + " letters; give --positions for true classes");
    }
    double seconds = recording.samples() / recording.info().rateHz();
    return new SpikeFindings(
        seconds, detected, rates(spikes), detections(), spikes, lookAlikes, shapes);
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

  private List<Spike> describe(List<Measured> spikes, Function<Mark, LookAlike> verdict) {
    List<Spike> described = new ArrayList<>();
    for (Measured spike : spikes) {
      boolean shown = described.size() < SpikeReview.MOST_SHOWN;
      described.add(
          describe(spike, verdict.apply(spike.mark()), shown ? sketches(spike) : List.of()));
    }
    return described;
  }

  /** Its contact, the channels it is strongest on and then the nearest, in the file's order. */
  private List<Sketch> sketches(Measured spike) {
    Mark mark = spike.mark();
    int contact = labels.indexOf(spike.features().contact());
    int centre = mark.channel() == Mark.NO_CHANNEL ? contact : mark.channel();
    if (centre < 0 || !epochs.read(spike.peakSeconds())) {
      return List.of();
    }
    return Stream.of(
            IntStream.of(centre, contact).filter(channel -> channel >= 0),
            mark.detections().stream().mapToInt(Detection::channel),
            layout.outwardsFrom(centre))
        .flatMapToInt(channels -> channels)
        .distinct()
        .limit(CHANNELS_SKETCHED)
        .sorted()
        .mapToObj(
            at ->
                new Sketch(
                    labels.get(at), epochs.sketch(at, Sketch.BEFORE_SECONDS, Sketch.AFTER_SECONDS)))
        .filter(sketch -> Float.isFinite(sketch.microvolts()[0]))
        .toList();
  }

  private Spike describe(Measured spike, LookAlike verdict, List<Sketch> sketches) {
    Mark mark = spike.mark();
    int[] involved = mark.channels();
    return new Spike(
        spike.peakSeconds(),
        mark.channel() == Mark.NO_CHANNEL ? spike.features().contact() : labels.get(mark.channel()),
        spike.features(),
        Extent.of(involved, layout),
        Arrays.stream(involved).mapToObj(labels::get).toList(),
        verdict,
        sketches);
  }

  private List<ChannelRate> rates(List<Spike> spikes) {
    long[] counts = new long[labels.size()];
    long[] lookAlikes = new long[labels.size()];
    for (Detection detection : detections()) {
      (detection.lookAlike() == LookAlike.NONE ? counts : lookAlikes)[detection.channel()]++;
    }
    List<Channel> placed = TenTen.complete(recording.info()).channels();
    List<ChannelRate> rates = new ArrayList<>();
    for (int channel = 0; channel < counts.length; channel++) {
      double minutes = detector.examinedSeconds(channel) / SECONDS_PER_MINUTE;
      double perMinute = counts[channel] / minutes;
      boolean pathological = perMinute > settings.pathologicalPerMinute();
      String label = labels.get(channel);
      long listed =
          spikes.stream()
              .filter(each -> each.channel().equals(label) || each.channels().contains(label))
              .count();
      rates.add(
          new ChannelRate(
              label,
              placed.get(channel).position(),
              counts[channel],
              lookAlikes[channel],
              listed,
              minutes,
              perMinute,
              pathological));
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
