package dev.trough.bench.amplifiers;

import static dev.trough.bench.soak.Runs.print;

import dev.trough.bench.monitor.Child;
import dev.trough.bench.soak.Runs;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunSummary;
import dev.trough.core.signal.Recording;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.workstation.run.RunCommand;
import dev.trough.workstation.run.ScratchRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Long recordings from the network amplifiers, set beside what was sent: {@code bench/run
 * amplifiers [SECONDS [DEVICE...]]}.
 */
public final class AmplifiersSuite {
  /** {@code markerType} is what the driver calls a code on the trigger lines. */
  private record Load(
      String device,
      int channels,
      int rateHz,
      int blockSamples,
      double microvoltsPerCount,
      String markerType) {}

  private record Comparison(
      long samples, double worstCounts, int markersSent, int markers, int markersInPlace) {}

  private static final List<Load> LOADS =
      List.of(
          new Load("neurone", 64, 5000, 5, 0.1, "Stimulus"),
          new Load("egi", 256, 1000, 1, 0.00015522042, "Stimulus"),
          new Load("actiview", 64, 2048, 8, 1 / 32.0, "Status"),
          new Load("fieldtrip", 64, 1000, 10, Double.MIN_NORMAL, "Stimulus"));
  private static final List<String> USUAL_DEVICES = List.of("neurone", "egi");
  private static final int USUAL_SECONDS = 600;
  private static final int SHOWN_GAPS = 5;
  private static final long LATEST_START_SECONDS = 60;
  private static final long SEED = 1;

  private AmplifiersSuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_SECONDS;
    List<String> devices = args.length > 1 ? List.of(args).subList(1, args.length) : USUAL_DEVICES;
    if (!LOADS.stream().map(Load::device).toList().containsAll(devices)) {
      throw new IllegalArgumentException(
          "choose from " + LOADS.stream().map(Load::device).toList());
    }
    print("From a simulator in another process, over loopback; raw and MSS both recorded.%n");
    print(
        "| device | load | samples | lost | dropped | largest error, counts | markers on their"
            + " sample | allocated | holds |%n|---|---|---|---|---|---|---|---|---|");
    boolean holds = true;
    for (Load load : LOADS) {
      if (devices.contains(load.device())) {
        holds &= holds(load, seconds);
      }
    }
    System.exit(holds ? 0 : 1);
  }

  private static boolean holds(Load load, int seconds) throws IOException, InterruptedException {
    try (ScratchRecording scratch = new ScratchRecording()) {
      RunSummary run = record(load, seconds, scratch);
      Comparison found = compare(load, scratch.raw());
      Health health = run.health();
      long lost = health.count(Count.LOST_SAMPLES);
      long dropped = health.count(Count.RECORD_DROPS) + health.count(Count.OUT_DROPS);
      boolean holds =
          lost + dropped == 0
              && found.samples() == (long) seconds * load.rateHz()
              && found.worstCounts() <= 1
              && found.markers() == found.markersSent()
              && found.markersInPlace() == found.markers();
      print(
          "| %s | %d channels at %d Hz in blocks of %d | %d | %d | %d | %.2f | %d of %d | %d B | %s"
              + " |",
          load.device(),
          load.channels(),
          load.rateHz(),
          load.blockSamples(),
          found.samples(),
          lost,
          dropped,
          found.worstCounts(),
          found.markersInPlace(),
          found.markersSent(),
          run.allocatedBytes(),
          holds ? "yes" : "no");
      return holds;
    }
  }

  private static RunSummary record(Load load, int seconds, ScratchRecording scratch)
      throws IOException, InterruptedException {
    try (Child simulator =
        Child.trough(
            List.of(
                "simulate",
                load.device(),
                "--channels=" + load.channels(),
                "--rate=" + load.rateHz(),
                "--block=" + load.blockSamples(),
                "--seed=" + SEED,
                "--markers=1"))) {
      List<String> words = new ArrayList<>(scratch.options());
      words.addAll(
          List.of("--source=" + simulator.nextAddress(), "--seconds=" + seconds, "--quiet"));
      return RunCommand.parse(words.toArray(String[]::new)).silently().execute(Runs.TERMINAL);
    }
  }

  /** The first frame is looked up in the signal, and each one after it must follow in its place. */
  private static Comparison compare(Load load, Path raw) {
    SyntheticSource source = new SyntheticSource(load.channels(), load.rateHz(), SEED, eeg -> eeg);
    try (Recording recording = Recordings.open(raw)) {
      int stride = recording.info().channelCount();
      float[] recorded = new float[load.rateHz() * stride];
      float[] sent = new float[load.channels()];
      long first = seek(source, recording, sent, load);
      double worstMicrovolts = 0;
      for (long done = 0; done < recording.samples(); done += load.rateHz()) {
        int frames = recording.read(recorded, load.rateHz());
        for (int frame = 0; frame < frames; frame++) {
          for (int channel = 0; channel < sent.length; channel++) {
            double error = Math.abs(recorded[frame * stride + channel] - sent[channel]);
            worstMicrovolts = Math.max(worstMicrovolts, error);
          }
          source.next(sent, (_, _) -> {});
        }
      }
      List<Long> marked =
          recording.markers().stream()
              .filter(marker -> marker.type().equals(load.markerType()))
              .map(marker -> first + marker.sample())
              .toList();
      recording.markers().stream()
          .filter(marker -> marker.type().equals(RunMarkers.GAP_TYPE))
          .limit(SHOWN_GAPS)
          .forEach(
              gap ->
                  Runs.TERMINAL.warn(
                      gap.text() + ": " + gap.lengthSamples() + " from sample " + gap.sample()));
      return new Comparison(
          recording.samples(),
          worstMicrovolts / load.microvoltsPerCount(),
          (int)
              LongStream.range(Math.max(1, first), first + recording.samples())
                  .filter(sample -> sample % load.rateHz() == 0)
                  .count(),
          marked.size(),
          (int) marked.stream().distinct().filter(sample -> sample % load.rateHz() == 0).count());
    }
  }

  /** Leaves the signal's frame that the recording begins with in {@code sent}, and numbers it. */
  private static long seek(SyntheticSource source, Recording recording, float[] sent, Load load) {
    float[] first = new float[recording.info().channelCount()];
    recording.read(first, 1);
    recording.seek(0);
    for (long sample = 0; sample < LATEST_START_SECONDS * load.rateHz(); sample++) {
      source.next(sent, (_, _) -> {});
      if (IntStream.range(0, sent.length)
          .allMatch(
              channel -> Math.abs(first[channel] - sent[channel]) <= load.microvoltsPerCount())) {
        return sample;
      }
    }
    throw new IllegalStateException("the recording's first frame was never sent");
  }
}
