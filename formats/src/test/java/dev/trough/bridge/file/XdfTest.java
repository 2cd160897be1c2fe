package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.frames;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XdfTest {
  @TempDir Path folder;

  private static XdfFile eegAndMarkers() {
    return new XdfFile()
        .stream(
            1,
            "Amp",
            "EEG",
            250,
            "float32",
            "<channels><channel><label>Cz</label><unit>millivolts</unit></channel></channels>")
            .stream(2, "Task", "Markers", 0, "string", "");
  }

  private Recording open(XdfFile file) throws IOException {
    return Recordings.open(file.write(folder.resolve("a.xdf")));
  }

  @Test
  void markersLandOnTheirSamplesDespiteOffsetDriftJitterAndOutliers() throws IOException {
    Random jitter = new Random(1);
    double drift = 200e-6;
    XdfFile file =
        eegAndMarkers()
            .samples(1, 0, 25_000, i -> 5000 + i / 250.0 + 0.005 * jitter.nextGaussian());
    for (int second = 0; second <= 100; second += 5) {
      double outlier = second == 20 ? 0.4 : (second == 60 ? 30 : 0);
      file.offset(1, 5000 + second, -4900 + drift * second + outlier).offset(2, second, 100);
    }
    file.marker(2, 1 + drift, "early").marker(2, 99 * (1 + drift), "spät");
    try (Recording recording = open(file)) {
      assertThat(samplesOf(recording)).containsExactly(250L, 24_750L);
      assertThat(texts(recording)).containsExactly("early", "spät");
      assertThat(recording.segmentStarts()).containsExactly(0L);
      assertThat(recording.info().labels()).containsExactly("Cz");
      assertThat(channel(recording, 0)[3]).isEqualTo(3000);
    }
  }

  @Test
  void clockResetIsBridged() throws IOException {
    XdfFile file =
        eegAndMarkers()
            .samples(1, 0, 2500, i -> i == 0 ? 900 : Double.NaN)
            .offset(1, 901, -800)
            .offset(1, 906, -800)
            .samples(1, 2500, 2500, i -> i == 2500 ? 3 : Double.NaN)
            .offset(1, 4, 197)
            .offset(1, 9, 197)
            .marker(2, 102, "before")
            .marker(2, 150, "during")
            .marker(2, 204, "after");
    try (Recording recording = open(file)) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 2500L);
      assertThat(samplesOf(recording)).containsExactly(500L, 2500L, 3500L);
    }
  }

  @Test
  void lostSamplesAreAPauseButLateOnesAreNot() throws IOException {
    IntToDoubleFunction secondsOf =
        i -> (i >= 1000 && i < 1075 ? 1075 : i + (i >= 3000 ? 50 : 0)) / 250.0;
    try (Recording recording = open(eegAndMarkers().samples(1, 0, 5000, secondsOf))) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 3000L);
    }
  }

  @Test
  void irregularNumbersAreMarkers() throws IOException {
    XdfFile file = eegAndMarkers().stream(3, "Port", "Markers", 0, "float32", "");
    try (Recording recording =
        open(file.samples(1, 0, 500, i -> i / 250.0).samples(3, 7, 1, i -> 1))) {
      assertThat(recording.markers()).containsExactly(Marker.at(250, "", "7"));
    }
  }

  @Test
  void twoEegStreamsNeedAChoice() throws IOException {
    Path file =
        eegAndMarkers().stream(3, "Other amp", "EEG", 100, "float32", "")
            .samples(1, 0, 10, i -> i / 250.0)
            .samples(3, 0, 4, i -> i / 100.0)
            .write(folder.resolve("a.xdf"));
    assertRefused(file, "--stream", "1 'Amp'", "3 'Other amp'");
    assertRefused(file, ReadOptions.DEFAULTS.withStream("Task"), "no signal stream 'Task'");
    for (String choice : List.of("3", "other AMP")) {
      try (Recording recording = Recordings.open(file, ReadOptions.DEFAULTS.withStream(choice))) {
        assertThat(frames(recording)).containsExactly(0, 1, 2, 3);
      }
    }
  }

  @Test
  void gzippedAndTruncatedFilesAreRead() throws IOException {
    Path plain = eegAndMarkers().samples(1, 0, 100, i -> i / 250.0).write(folder.resolve("a.xdf"));
    Inspect.truncate(plain, Files.size(plain) - 20);
    Path packed = folder.resolve("a.xdfz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(plain, out);
    }
    try (Recording recording = Recordings.open(packed)) {
      assertThat(channel(recording, 0)).hasSize(98).endsWith(97_000);
      assertThat(recording.warnings()).singleElement().asString().contains("truncated");
    }
  }
}
