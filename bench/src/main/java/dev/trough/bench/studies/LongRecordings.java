package dev.trough.bench.studies;

import dev.trough.analysis.report.Text;
import dev.trough.bench.ProcessCost;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Each study as a process in a heap of 512 MB. A quarter of the night shows how the time grows. */
final class LongRecordings {
  private static final int RATE_HZ = 500;
  private static final List<Size> SIZES =
      List.of(new Size(64, 50), new Size(8, 120), new Size(8, 480));

  private record Size(int channels, int minutes) {}

  private LongRecordings() {}

  static void print(Path folder) throws IOException {
    System.out.println(
        """

        | Study | Channels | Minutes | Wall time (s) | Processor time (s) | Peak memory (MB) |
        |---|---|---|---|---|---|\
        """);
    for (Size size : SIZES) {
      Path input = write(folder.resolve("long.vhdr"), size);
      for (String study : List.of("mss", "exponent", "pac")) {
        measure(study, input, size);
      }
    }
  }

  private static Path write(Path file, Size size) throws IOException {
    SyntheticEeg eeg = new SyntheticEeg(size.channels, RATE_HZ, 1);
    float[] frame = new float[size.channels];
    Metadata metadata = Metadata.of(MemoryRecording.of(size.channels, RATE_HZ, frame).info());
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(file, true), metadata)) {
      for (int second = 0; second < size.minutes * 60; second++) {
        writer.write(eeg.nextFrames(RATE_HZ), RATE_HZ);
      }
      writer.commit();
    }
    return file;
  }

  private static void measure(String study, Path input, Size size) {
    ProcessCost cost =
        ProcessCost.ofTrough(
            512, "analyze", study, input, "--out", input.resolveSibling("out"), "--force");
    System.out.println(
        Text.format(
            "| %s | %d | %d | %.0f | %.0f | %.0f |",
            study,
            size.channels,
            size.minutes,
            cost.wallSeconds(),
            cost.cpuSeconds(),
            cost.peakMegabytes()));
  }
}
