package dev.trough.bench.triggers;

import dev.trough.bench.ProcessCost;
import dev.trough.bench.soak.Runs;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.sim.accuracy.SleepScore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** {@code trough triggers} as a process in one small heap, on an hour of sleep and on a night. */
final class Night {
  private static final List<String> LABELS =
      List.of("Cz", "F3", "F4", "C3", "C4", "O1", "O2", "Fz");
  private static final int HEAP_MEGABYTES = 48;

  private Night() {}

  static void print(Path scratch) throws IOException {
    Runs.print(
        "| Hours of %d channels at 200 Hz, in a heap of %d MB | Rows | Wall time (s) | CPU (s) |"
            + " Peak memory (MB) |%n|---|---|---|---|---|",
        LABELS.size(), HEAP_MEGABYTES);
    SleepScore.Excerpt halfHour = SleepScore.Excerpt.read(2);
    for (int hours : List.of(1, 8)) {
      Path night = scratch.resolve("night.vhdr");
      write(night, halfHour, 2 * hours);
      ProcessCost cost =
          ProcessCost.ofTrough(
              HEAP_MEGABYTES,
              "triggers",
              night,
              "--protocol=" + SleepScore.PROTOCOL,
              "--out=" + scratch.resolve("night"),
              "--force");
      Files.delete(scratch.resolve("night.eeg"));
      int rows = Files.readAllLines(scratch.resolve("night/triggers.tsv")).size() - 1;
      Runs.print(
          "| %d | %d | %.1f | %.1f | %.0f |",
          hours, rows, cost.wallSeconds(), cost.cpuSeconds(), cost.peakMegabytes());
    }
  }

  private static void write(Path file, SleepScore.Excerpt excerpt, int repeats) throws IOException {
    SignalInfo info = new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), excerpt.rateHz());
    float[] frame = new float[LABELS.size()];
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(file, true), Metadata.of(info))) {
      for (int repeat = 0; repeat < repeats; repeat++) {
        for (float microvolts : excerpt.frames()) {
          Arrays.fill(frame, microvolts);
          writer.write(frame, 1);
        }
      }
      writer.commit();
    }
  }
}
