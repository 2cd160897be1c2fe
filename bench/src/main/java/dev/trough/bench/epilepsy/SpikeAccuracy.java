package dev.trough.bench.epilepsy;

import dev.trough.analysis.numeric.ChannelStore;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.Detection;
import dev.trough.analysis.spikes.LookAlike;
import dev.trough.analysis.spikes.SpikeAnalysis;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.analysis.spikes.SpikeSettings;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.internal.spikes.CausalSpikeDetector;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** Synthetic spikes in real resting EEG: how many are found, and how well they are measured. */
final class SpikeAccuracy {
  private static final List<String> SITES = List.of("F3", "C4", "Cz", "P3", "O2");
  private static final double[] SIZES = {0, 4, 6, 8, 10, 15, 20};
  private static final double MATCH_SECONDS = 0.05;

  private final List<DetectionTrial> trials = new ArrayList<>();

  private SpikeAccuracy() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    restingFiles().forEach(file -> addTrials(file, random));
  }

  static void print() throws IOException {
    SpikeAccuracy accuracy = new SpikeAccuracy();
    EpilepsySuite.heading(
        "Envelope ÷ background's median",
        "Spikes",
        "Offline: found",
        "false/min",
        "Live: found",
        "false/min");
    for (double size : SIZES) {
      EpilepsySuite.row(
          "%.0f | %d | %s | %s",
          size,
          accuracy.trials.stream().mapToInt(trial -> trial.spikes(size).size()).sum(),
          accuracy.score(size, SpikeAccuracy::offline),
          accuracy.score(size, SpikeAccuracy::live));
    }
    EpilepsySuite.heading(
        "Denoising",
        "Size",
        "Amplitude: bias",
        "median error",
        "within 10 %",
        "Width: bias",
        "median error",
        "within 10 %");
    accuracy.printShapes(10, false, accuracy.trials);
    accuracy.printShapes(20, false, accuracy.trials);
    accuracy.printShapes(
        10,
        true,
        accuracy.trials.subList(accuracy.trials.size() - SITES.size(), accuracy.trials.size()));
    accuracy.printHoldDelay(10);
    printHealthy();
  }

  /** Every channel of the resting recordings, where nothing should be flagged. */
  private static void printHealthy() throws IOException {
    EpilepsySuite.heading(
        "Healthy, at rest", "Reference", "Flagged", "with look-alikes", "Highest rate a minute");
    for (Path file : restingFiles()) {
      for (PipelineSettings front :
          List.of(PipelineSettings.DEFAULTS, PipelineSettings.DEFAULTS.withReference("average"))) {
        try (Recording recording = Recordings.open(file)) {
          SpikeSettings usual = SpikeSettings.DEFAULTS;
          List<ChannelRate> rates =
              new SpikeAnalysis(ConditionedRecording.withNaN(recording, front), usual, _ -> {})
                  .detect()
                  .channels();
          EpilepsySuite.row(
              "%s | %s | %d | %d | %.1f",
              file.getFileName(),
              front.equals(PipelineSettings.DEFAULTS) ? "as recorded" : "average",
              rates.stream().filter(ChannelRate::pathological).count(),
              rates.stream()
                  .filter(
                      rate ->
                          (rate.detections() + rate.lookAlikes()) / rate.minutes()
                              > usual.pathologicalPerMinute())
                  .count(),
              rates.stream().mapToDouble(ChannelRate::perMinute).max().orElseThrow());
        }
      }
    }
  }

  private static List<Path> restingFiles() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder : List.of("rest", "rest500")) {
      try (Stream<Path> files = Files.list(SharedData.path(folder))) {
        files.sorted().forEach(all::add);
      }
    }
    return all;
  }

  private void addTrials(Path file, SplittableRandom random) {
    try (Recording recording = Recordings.open(file)) {
      int[] chosen = SITES.stream().mapToInt(recording.info()::indexOf).toArray();
      try (ChannelStore store = ChannelStore.of(recording, chosen)) {
        for (int channel = 0; channel < chosen.length; channel++) {
          double[] values = store.channel(channel).read(store.whole());
          trials.add(new DetectionTrial(values, recording.info().rateHz(), random));
        }
      }
    }
  }

  private String score(double size, Function<MemorySignal, List<Double>> detector) {
    long planted = 0;
    long found = 0;
    long detections = 0;
    double minutes = 0;
    for (DetectionTrial trial : trials) {
      List<Double> times = detector.apply(new MemorySignal(trial.signal(size), trial.rateHz()));
      for (PlantedSpike spike : trial.spikes(size)) {
        planted++;
        found += times.stream().anyMatch(time -> matches(spike, time)) ? 1 : 0;
      }
      detections +=
          times.stream()
              .filter(at -> at >= DetectionTrial.MARGIN_SECONDS && at < trial.endSeconds())
              .count();
      minutes += (trial.endSeconds() - DetectionTrial.MARGIN_SECONDS) / 60;
    }
    String sensitivity = planted == 0 ? "n/a" : Text.format("%.1f %%", 100.0 * found / planted);
    return Text.format("%s | %.2f", sensitivity, (detections - found) / minutes);
  }

  private record MemorySignal(float[] values, double rateHz) {
    Recording recording() {
      return MemoryRecording.of(1, rateHz, values);
    }
  }

  private static List<Double> offline(MemorySignal signal) {
    return new SpikeAnalysis(signal.recording(), SpikeSettings.DEFAULTS, _ -> {})
        .detections().stream()
            .filter(each -> each.lookAlike() == LookAlike.NONE)
            .map(Detection::seconds)
            .toList();
  }

  private static List<Double> live(MemorySignal signal) {
    return live(signal, new ArrayList<>());
  }

  private static List<Double> live(MemorySignal signal, List<Double> crossings) {
    CausalSpikeDetector detector =
        new CausalSpikeDetector(1, signal.rateHz(), SpikeCriteria.PUBLISHED);
    Frame frame = new Frame(1);
    List<Double> times = new ArrayList<>();
    for (int sample = 0; sample < signal.values().length; sample++) {
      boolean wasAbove = detector.isAboveThreshold();
      frame.set(0, signal.values()[sample]);
      if (detector.push(frame)) {
        times.add((sample - detector.spikeAgeSamples()) / signal.rateHz());
      }
      if (detector.isAboveThreshold() && !wasAbove) {
        crossings.add(sample / signal.rateHz());
      }
    }
    return times;
  }

  private void printHoldDelay(double size) {
    List<Double> delays = new ArrayList<>();
    for (DetectionTrial trial : trials) {
      List<Double> crossings = new ArrayList<>();
      live(new MemorySignal(trial.signal(size), trial.rateHz()), crossings);
      for (PlantedSpike spike : trial.spikes(size)) {
        crossings.stream()
            .map(crossing -> crossing - spike.seconds())
            .filter(delay -> Math.abs(delay) < 2 * MATCH_SECONDS)
            .findFirst()
            .ifPresent(delays::add);
      }
    }
    double[] millis = delays.stream().mapToDouble(delay -> 1000 * delay).toArray();
    EpilepsySuite.heading("From a spike's peak to the trigger hold", "Median", "95th percentile");
    EpilepsySuite.row(
        "Size %.0f | %.0f ms | %.0f ms",
        size, Statistics.median(millis), Statistics.quantile(millis, 0.95));
  }

  private void printShapes(double size, boolean asPublished, List<DetectionTrial> chosen) {
    SpikeSettings usual = SpikeSettings.DEFAULTS;
    SpikeSettings settings =
        new SpikeSettings(
            usual.criteria(),
            usual.joinSeconds(),
            usual.pathologicalPerMinute(),
            usual.highPassHz(),
            usual.peakReachSeconds(),
            asPublished,
            usual.contact());
    List<Double> amplitudes = new ArrayList<>();
    List<Double> widths = new ArrayList<>();
    for (DetectionTrial trial : chosen) {
      Recording recording = new MemorySignal(trial.signal(size), trial.rateHz()).recording();
      for (Spike spike : new SpikeAnalysis(recording, settings, _ -> {}).detect().spikes()) {
        for (PlantedSpike truth : trial.spikes(size)) {
          if (matches(truth, spike.onset())) {
            amplitudes.add(spike.features().amplitudeMicrovolts() / Math.abs(truth.microvolts()));
            widths.add(spike.features().widthMillis() / truth.widthMillis());
          }
        }
      }
    }
    EpilepsySuite.row(
        "%s | %.0f | %s | %s",
        asPublished ? "As published" : "Default", size, errors(amplitudes), errors(widths));
  }

  private static String errors(List<Double> ratios) {
    double[] percents = ratios.stream().mapToDouble(ratio -> 100 * (ratio - 1)).toArray();
    double[] sizes = Arrays.stream(percents).map(Math::abs).toArray();
    return Text.format(
        "%+.1f %% | %.1f %% | %.0f %%",
        Statistics.median(percents),
        Statistics.median(sizes),
        100.0 * Arrays.stream(sizes).filter(error -> error <= 10).count() / sizes.length);
  }

  private static boolean matches(PlantedSpike spike, double seconds) {
    return Math.abs(seconds - spike.seconds()) <= MATCH_SECONDS;
  }
}
