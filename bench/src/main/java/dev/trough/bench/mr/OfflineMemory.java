package dev.trough.bench.mr;

import static dev.trough.bench.mr.Trial.RATE_HZ;

import dev.trough.analysis.report.Text;
import dev.trough.bench.ProcessCost;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code trough clean} as a process, in one small heap, on a short file and on a long one. */
final class OfflineMemory {
  private static final int CHANNELS = 8;
  private static final int HEAP_MEGABYTES = 48;
  private static final int VOLUMES_PER_MINUTE = 20;

  private OfflineMemory() {}

  static void print() throws IOException {
    System.out.println(
        Text.format(
            """

            trough clean on %d channels at 5 kHz, without markers, in a heap of %d MB.

            | Template | Minutes | File (MB) | Wall time (s) | Peak memory (MB) |
            |---|---|---|---|---|\
            """,
            CHANNELS, HEAP_MEGABYTES));
    Path folder = Files.createTempDirectory("trough-bench");
    try {
      for (int minutes : List.of(4, 40)) {
        Path input = write(folder.resolve("scan.vhdr"), minutes);
        for (String template : List.of("sequential", "adaptive")) {
          measure(input, template, minutes);
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static Path write(Path file, int minutes) throws IOException {
    SyntheticEeg eeg = new SyntheticEeg(CHANNELS, RATE_HZ, 1);
    Scan scan = Scan.standard(1, minutes * VOLUMES_PER_MINUTE - 1).withClockError(20);
    ScannerArtefact scanner = new ScannerArtefact(CHANNELS, RATE_HZ, 1).withScan(scan);
    float[] frame = new float[CHANNELS];
    Metadata metadata = Metadata.of(MemoryRecording.of(CHANNELS, RATE_HZ, frame).info());
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(file, true), metadata)) {
      for (int sample = 0; sample < minutes * 60 * RATE_HZ; sample++) {
        eeg.next(frame, 0);
        scanner.addTo(frame, 0);
        writer.write(frame, 1);
      }
      writer.commit();
    }
    return file;
  }

  private static void measure(Path input, String template, int minutes) throws IOException {
    ProcessCost cost =
        ProcessCost.ofTrough(
            HEAP_MEGABYTES,
            "clean",
            input,
            "--out",
            input.resolveSibling("clean.vhdr"),
            "--template",
            template,
            "--force");
    System.out.println(
        Text.format(
            "| %s | %d | %.0f | %.1f | %.0f |",
            template,
            minutes,
            Files.size(input.resolveSibling("scan.eeg")) / 1e6,
            cost.wallSeconds(),
            cost.peakMegabytes()));
  }
}
