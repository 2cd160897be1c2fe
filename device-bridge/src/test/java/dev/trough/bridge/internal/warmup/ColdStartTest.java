package dev.trough.bridge.internal.warmup;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static dev.trough.fixtures.FreshJvm.FAST_COMPILER;
import static dev.trough.fixtures.FreshJvm.OPTIONS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipeline in a JVM with a cold compiler, prepared as a live run prepares it. */
class ColdStartTest {
  @ParameterizedTest
  @ValueSource(strings = {"exact", "low delay"})
  void afterTheWarmUpEvenTheFirstFaultAllocatesNothing(String variant) throws IOException {
    assertThat(FreshJvm.run(OPTIONS, ColdStart.class.getName(), variant)).isEqualTo("0 bytes");
  }

  @Test
  void theHastyCompilationOfTroughMssAlsoKeepsVectorsOffTheHeap() throws IOException {
    assertThat(FreshJvm.run(OPTIONS, FAST_COMPILER, ColdStart.class.getName(), "exact"))
        .isEqualTo("0 bytes");
  }

  /** Warms a pipeline up, then counts what it allocates from its very first frame. */
  static final class ColdStart {
    private static final int CHANNELS = 19;
    private static final int FRAMES = 20_000;

    public static void main(String[] args) throws IOException {
      PipelineSettings settings = DEFAULTS.withReference("average").withMainsHz(60);
      Pipeline pipeline =
          new Pipeline(
              MemoryRecording.of(CHANNELS, 500, new float[0]).info(),
              args[0].equals("exact") ? settings : settings.withDelayMillis(0));
      pipeline.onTrough((channel, start, length, power, zScore) -> {});
      float[] signal =
          new SyntheticEeg(CHANNELS, 500, 1).withBlinks(20).withOffset(9000, 50).nextFrames(FRAMES);
      Arrays.fill(signal, 5000 * CHANNELS, 5600 * CHANNELS, Float.NaN);
      for (int frame = 9000; frame < 9500; frame++) {
        signal[frame * CHANNELS + 18] = 187_500;
      }
      int[] offset = {0};
      Runnable step =
          () -> {
            pipeline.push(signal, offset[0]);
            pipeline.mss();
            pipeline.deltaPhase();
            offset[0] += CHANNELS;
          };
      pipeline.warmUp();
      Preloader.cover(List.of(pipeline, new ColdStart()));
      // Any library in the process may do these at any time.
      Arena.ofConfined().close();
      try (Arena arena = Arena.ofShared();
          FileChannel file =
              FileChannel.open(Path.of(System.getProperty("java.home"), "release"))) {
        file.map(FileChannel.MapMode.READ_ONLY, 0, 1, arena).toArray(ValueLayout.JAVA_BYTE);
      }
      System.out.println(Allocations.bytesDuring(FRAMES, step) + " bytes");
    }
  }
}
