package dev.trough.bench.mss;

import dev.trough.bench.ProcessCost;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** {@code trough mss} against the peers' scripts, each from start to exit. */
final class ProcessComparison implements Closeable {
  private static final int[] CHANNELS = {64, 8, 1};
  private static final int FRAMES_PER_MINUTE = 60 * MssSuite.RATE_HZ;

  /** 115 million values. */
  private static final int CHANNEL_MINUTES = 64 * 60;

  private static final int MNE_MINUTES = 30;
  private static final int RUNS = 3;
  private static final double LEAST_CORRELATION = 0.99;

  private final Targets targets;
  private final Path folder = Files.createTempDirectory("trough-bench");
  private final Path input = folder.resolve("input.vhdr");
  private final Path peerOutput = folder.resolve("peer.f32");
  private final Path launcher = SharedData.checkout().resolve("trough");

  ProcessComparison(Targets targets) throws IOException {
    this.targets = targets;
    // Builds, if the sources have changed.
    measure(2, launcher, "--version");
  }

  void againstFft() throws IOException {
    System.out.print(
        """

        File to file, 115 million float32 values at 500 Hz: wall time (processor time), memory.

        | Channels | FFT peer, one core | Trough, one core | Trough, two cores | Lowest r |
        |---|---|---|---|---|
        """);
    for (int channels : CHANNELS) {
      writeInput(channels, CHANNEL_MINUTES / channels);
      List<ProcessCost> peer = new ArrayList<>();
      List<ProcessCost> oneCore = new ArrayList<>();
      List<ProcessCost> twoCores = new ArrayList<>();
      // In turns, so that a slow spell of the machine falls on all alike.
      for (int run = 0; run < RUNS; run++) {
        peer.add(
            measurePeer(
                MssSuite.FFT_SCRIPT, channels, MssSuite.RATE_HZ, folder.resolve("input.eeg")));
        oneCore.add(measureTrough(1));
        twoCores.add(measureTrough(2));
      }
      System.out.printf(
          Locale.ROOT,
          "| %d | %s | %s | %s | %.4f |%n",
          channels,
          best(peer),
          best(oneCore),
          best(twoCores),
          agreement(channels));
      String work = "File to file, " + channels + " × 500 Hz, ";
      targets.add(
          work + "against the FFT peer", 3, best(peer).wallSeconds() / best(oneCore).wallSeconds());
      targets.add(
          work + "two cores against one",
          1.6,
          best(oneCore).wallSeconds() / best(twoCores).wallSeconds());
    }
  }

  void againstMne() throws IOException {
    writeInput(64, MNE_MINUTES);
    ProcessCost peer = measurePeer(MssSuite.MNE_SCRIPT, input);
    List<ProcessCost> runs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      runs.add(measureTrough(1));
    }
    System.out.printf(
        "%nFile to file, 64 × 500 Hz × %d min, one core: MNE %s; Trough %s.%n",
        MNE_MINUTES, peer, best(runs));
    targets.add(
        "File to file, 64 × 500 Hz, against MNE",
        10,
        peer.wallSeconds() / best(runs).wallSeconds());
  }

  /** A race means nothing unless both compute the same thing. */
  private double agreement(int channels) {
    Path ours = folder.resolve("out.eeg");
    double lowest =
        Double.parseDouble(
            Python.runScript(MssSuite.FFT_SCRIPT, "agreement", channels, ours, peerOutput));
    if (!(lowest >= LEAST_CORRELATION)) {
      throw new IllegalStateException("Trough and the FFT peer disagree: r = " + lowest);
    }
    return lowest;
  }

  private ProcessCost measurePeer(String script, Object... arguments) throws IOException {
    Files.deleteIfExists(peerOutput);
    List<Object> command = new ArrayList<>();
    Collections.addAll(
        command, Python.interpreter(), SharedData.checkout().resolve(script), "file");
    Collections.addAll(command, arguments);
    command.add(peerOutput);
    return measure(1, command.toArray());
  }

  private ProcessCost measureTrough(int cores) throws IOException {
    deleteFiles("out.");
    return measure(cores, launcher, "mss", input, "--out", folder.resolve("out.vhdr"));
  }

  private static ProcessCost measure(int cores, Object... command) {
    return ProcessCost.of(
        Stream.concat(Stream.of("--cores", cores), Arrays.stream(command)).toList());
  }

  private static ProcessCost best(List<ProcessCost> runs) {
    return Collections.min(runs, Comparator.comparingDouble(ProcessCost::wallSeconds));
  }

  private void writeInput(int channels, int minutes) throws IOException {
    deleteFiles("");
    float[] minute = new SyntheticEeg(channels, MssSuite.RATE_HZ, 1).nextFrames(FRAMES_PER_MINUTE);
    Metadata metadata = Metadata.of(MemoryRecording.of(channels, MssSuite.RATE_HZ, minute));
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(input, false), metadata)) {
      for (int written = 0; written < minutes; written++) {
        writer.write(minute, FRAMES_PER_MINUTE);
      }
      writer.commit();
    }
  }

  private void deleteFiles(String prefix) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().startsWith(prefix)) {
          Files.delete(file);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    deleteFiles("");
    Files.delete(folder);
  }
}
