package dev.trough.bench.studies;

import dev.trough.analysis.report.Text;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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
    String[] figures =
        Python.runScript(
                "bench/peers/mss/measure.py",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                FreshJvm.OPTIONS,
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "analyze",
                study,
                input,
                "--out",
                input.resolveSibling("out"),
                "--force")
            .strip()
            .split(" ", -1);
    double[] numbers = Stream.of(figures).mapToDouble(Double::parseDouble).toArray();
    System.out.println(
        Text.format(
            "| %s | %d | %d | %.0f | %.0f | %.0f |",
            study, size.channels, size.minutes, numbers[0], numbers[1], numbers[2]));
  }
}
