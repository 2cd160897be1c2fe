package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Allocations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest {
  @TempDir Path folder;

  private Path edf() throws IOException {
    return new EdfFile(2, 300)
        .signal("C3", "uV", 250, i -> i % 997)
        .signal("C4", "uV", 100, i -> i % 991)
        .write(folder.resolve("a.edf"));
  }

  private Path brainVision(String orientation) throws IOException {
    byte[] data = new byte[300_000];
    new Random(1).nextBytes(data);
    return BrainVisionFile.write(folder, "DataOrientation=" + orientation, data);
  }

  private Path named(String kind) throws IOException {
    return switch (kind) {
      case "EDF" -> edf();
      case "MFF" -> EgiFiles.mff(folder.resolve("a.mff"), 1000);
      default -> brainVision(kind);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"EDF", "MULTIPLEXED", "VECTORIZED", "MFF"})
  void anyPlaceAndBlockSizeGivesTheSameSamples(String kind) throws IOException {
    try (Recording recording = Recordings.open(named(kind))) {
      float[] all = frames(recording);
      Random random = new Random(2);
      for (int trial = 0; trial < 60; trial++) {
        int start = random.nextInt((int) recording.samples());
        float[] block = new float[2 * List.of(1, 7, 1000).get(trial % 3)];
        recording.seek(start);
        int values = 2 * recording.read(block, block.length / 2);
        assertThat(values).isEqualTo(Math.min(block.length, all.length - 2 * start));
        assertThat(Arrays.copyOf(block, values))
            .isEqualTo(Arrays.copyOfRange(all, 2 * start, 2 * start + values));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"EDF", "MULTIPLEXED", "VECTORIZED"})
  void readingAllocatesNothing(String kind) throws IOException {
    try (Recording recording = Recordings.open(named(kind))) {
      float[] block = new float[2 * 4];
      Runnable step =
          () -> {
            if (recording.read(block, 4) == 0) {
              recording.seek(0);
            }
          };
      assertThat(Allocations.bytesAfterWarmUp(20_000, step)).isZero();
    }
  }

  @Test
  void openingCostsTheSameAtAnyLength() throws IOException {
    Path header = BrainVisionFile.plain(folder);
    Recordings.open(header).close();
    long samples = 3_000_000_000L;
    try (var data =
        Files.newByteChannel(
            folder.resolve("long"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      data.position(4 * samples - 4).write(ByteBuffer.wrap(new byte[] {2, 0, 4, 0}));
    }
    BrainVisionFile.edit(header, "a.eeg", "long");
    assertThat(Allocations.bytesDuring(1, () -> Recordings.open(header).close()))
        .isLessThan(1 << 20);
    try (Recording recording = Recordings.open(header)) {
      float[] last = new float[2];
      recording.seek(samples - 1);
      recording.read(last, 1);
      assertThat(last).containsExactly(1, 2);
    }
  }
}
