package dev.trough.bench.reading;

import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reading whole files into memory, against MNE. An argument sets their length in minutes. */
public final class ReadingSuite {
  private static final int CHANNELS = 64;
  private static final int RATE_HZ = 500;
  private static final int DEFAULT_MINUTES = 10;
  private static final int REPEATS = 5;
  private static final double TOLERATED_RMS_ERROR = 1e-6;

  private record Reading(double seconds, double rmsMicrovolts) {}

  private ReadingSuite() {}

  public static void main(String[] args) throws IOException {
    int minutes = args.length == 0 ? DEFAULT_MINUTES : Integer.parseInt(args[0]);
    System.out.printf(
        Locale.ROOT,
        """
        %d channels, %d Hz, %d min, from the page cache into memory; the best of %d, in ms.

        | Format | MNE | Trough | × MNE | Trough's first read |
        |---|---|---|---|---|
        """,
        CHANNELS,
        RATE_HZ,
        minutes,
        REPEATS);
    float[] frames = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(60 * minutes * RATE_HZ);
    try (SampleFiles files = new SampleFiles(CHANNELS, RATE_HZ, frames)) {
      compare("EDF+", files.write("eeg.edf"));
      compare("BDF", files.write("eeg.bdf"));
      compare("BrainVision, float32", files.write("float.vhdr"));
      compare("BrainVision, int16", files.writeInt16BrainVision());
    }
  }

  private static void compare(String format, Path file) {
    List<Reading> ours = Stream.generate(() -> read(file)).limit(REPEATS).toList();
    double bestSeconds = ours.stream().mapToDouble(Reading::seconds).min().orElseThrow();
    String[] words =
        Python.runScript("bench/peers/reading/mne_read.py", file, REPEATS).split(" ", 2);
    Reading peer = new Reading(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    if (Math.abs(ours.getFirst().rmsMicrovolts() / peer.rmsMicrovolts() - 1)
        > TOLERATED_RMS_ERROR) {
      throw new IllegalStateException(format + " differs: " + ours.getFirst() + ", MNE " + peer);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.1f | %.0f |%n",
        format,
        1000 * peer.seconds(),
        1000 * bestSeconds,
        peer.seconds() / bestSeconds,
        1000 * ours.getFirst().seconds());
  }

  /** Like MNE's, the time includes opening the file and allocating the array. */
  private static Reading read(Path file) {
    long startNanos = System.nanoTime();
    float[] all;
    try (Recording recording = Recordings.open(file)) {
      int samples = Math.toIntExact(recording.samples());
      all = new float[samples * recording.info().channelCount()];
      recording.read(all, samples);
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    double squares = 0;
    for (float value : all) {
      squares += (double) value * value;
    }
    return new Reading(seconds, Math.sqrt(squares / all.length));
  }
}
