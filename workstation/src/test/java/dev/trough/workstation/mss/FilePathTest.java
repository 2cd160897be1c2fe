package dev.trough.workstation.mss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.file.Recordings;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However the work on a file is cut up and shared out, it gives what a live run would. */
class FilePathTest {
  private static final int CHANNELS = 19;
  private static final int RATE_HZ = 500;

  /** More than all the blocks that are under way at once. */
  private static final int FRAMES = 40_001;

  private static final float[] INPUT = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(FRAMES);

  @TempDir Path folder;

  @Test
  void theCommandWritesWhatSingleFramesGive() throws IOException {
    float[] faulty = INPUT.clone();
    faulty[20_000 * CHANNELS + 3] = Float.NaN;
    Path out = folder.resolve("out.vhdr");
    PrintWriter log = new PrintWriter(new StringWriter());
    Path in = write(faulty, 1000, false);
    assertThat(Main.run(log, log, "mss", in.toString(), "--out", out.toString())).isZero();

    float[] live = new float[faulty.length];
    PipelineReader reader = new PipelineReader(inMemory(faulty), PipelineSettings.DEFAULTS);
    while (reader.next()) {
      reader.pipeline().mss().copyTo(live, (int) reader.sample() * CHANNELS);
    }
    assertThat(Arrays.mismatch(read(out), live)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"77, true", "77, false", "50000, true"})
  void writingKeepsEveryFrameInOrder(int blockFrames, boolean ownThread) throws IOException {
    assertThat(Arrays.mismatch(read(write(INPUT, blockFrames, ownThread)), INPUT)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 6899, 50_000})
  void readingAheadKeepsEveryFrameInOrder(int blockFrames) {
    float[] block = new float[blockFrames * CHANNELS];
    try (Recording ahead = new PrefetchedRecording(inMemory(INPUT))) {
      ahead.read(block, blockFrames);
      ahead.seek(0);
      FloatBuffer all = FloatBuffer.allocate(INPUT.length);
      for (int frames; (frames = ahead.read(block, blockFrames)) > 0; ) {
        all.put(block, 0, frames * CHANNELS);
      }
      assertThat(Arrays.mismatch(all.array(), INPUT)).isEqualTo(-1);
    }
  }

  @Test
  void aFailureToReadAheadReachesTheCaller() throws IOException {
    Path file = write(INPUT, 1000, false);
    try (Recording recording = Recordings.open(file);
        Recording ahead = new PrefetchedRecording(recording)) {
      Files.write(folder.resolve("in.eeg"), new byte[0]);
      assertThatThrownBy(() -> ahead.read(new float[CHANNELS], 1))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("became shorter");
    }
  }

  private Path write(float[] values, int blockFrames, boolean ownThread) throws IOException {
    Path file = folder.resolve("in.vhdr");
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(file, false), Metadata.of(inMemory(values)))) {
      try (WriteBehind behind = new WriteBehind(writer, blockFrames * CHANNELS, ownThread)) {
        for (int done = 0; done < FRAMES; done += blockFrames) {
          int frames = Math.min(blockFrames, FRAMES - done);
          System.arraycopy(values, done * CHANNELS, behind.block(), 0, frames * CHANNELS);
          behind.write(frames);
        }
      }
      writer.commit();
    }
    return file;
  }

  private static float[] read(Path file) {
    try (Recording recording = Recordings.open(file)) {
      float[] values = new float[(int) recording.samples() * CHANNELS];
      recording.read(values, (int) recording.samples());
      return values;
    }
  }

  private static Recording inMemory(float[] values) {
    return MemoryRecording.of(CHANNELS, RATE_HZ, values);
  }
}
