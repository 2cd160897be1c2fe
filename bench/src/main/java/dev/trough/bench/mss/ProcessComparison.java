package dev.trough.bench.mss;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** {@code trough mss} against the MNE script, each from start to exit. */
final class ProcessComparison {
  private static final int CHANNELS = 64;
  private static final int RATE_HZ = 500;
  private static final int FRAMES_PER_MINUTE = 60 * RATE_HZ;
  private static final int MINUTES = 30;
  private static final int RUNS = 5;

  private record Cost(double seconds, double processorSeconds, double peakMegabytes) {}

  private final Path folder = Files.createTempDirectory("trough-bench");
  private final Path input = folder.resolve("input.vhdr");
  private final Path launcher = SharedData.checkout().resolve("trough");

  private ProcessComparison() throws IOException {}

  static void print() throws IOException {
    ProcessComparison comparison = new ProcessComparison();
    try {
      comparison.run();
    } finally {
      comparison.deleteFiles("");
      Files.delete(comparison.folder);
    }
  }

  private void run() throws IOException {
    System.out.print(
        """

        As a process, on a float32 BrainVision file of 64 channels at 500 Hz.

        | Program | Minutes | Wall time (s) | Processor time (s) | Peak memory (MB) | × MNE |
        |---|---|---|---|---|---|
        """);
    // Builds, if the sources have changed.
    measure(launcher, "--version");
    writeInput(MINUTES);
    Path script = SharedData.checkout().resolve(MssSuite.MNE_SCRIPT);
    Cost peer = measure(Python.interpreter(), script, "file", input, folder.resolve("out.f32"));
    printRow("MNE script", MINUTES, peer, peer);
    List<Cost> runs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      runs.add(measureTrough());
    }
    runs.sort(Comparator.comparingDouble(Cost::seconds));
    printRow("trough mss, median of " + RUNS, MINUTES, runs.get(RUNS / 2), peer);
    writeInput(10 * MINUTES);
    printRow("trough mss", 10 * MINUTES, measureTrough(), peer);
  }

  private Cost measureTrough() throws IOException {
    deleteFiles("out.");
    return measure(launcher, "mss", input, "--out", folder.resolve("out.vhdr"));
  }

  private static Cost measure(Object... command) {
    String printed = Python.runScript("bench/peers/mss/measure.py", command);
    double[] figures =
        Arrays.stream(printed.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Cost(figures[0], figures[1], figures[2]);
  }

  private static void printRow(String program, int minutes, Cost cost, Cost peer) {
    String ratio =
        minutes == MINUTES ? String.format(Locale.ROOT, "%.1f", peer.seconds / cost.seconds) : "";
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.2f | %.2f | %.0f | %s |%n",
        program,
        minutes,
        cost.seconds,
        cost.processorSeconds,
        cost.peakMegabytes,
        ratio);
  }

  private void writeInput(int minutes) throws IOException {
    deleteFiles("");
    float[] minute = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(FRAMES_PER_MINUTE);
    Metadata metadata = Metadata.of(MemoryRecording.of(CHANNELS, RATE_HZ, minute));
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
}
