package dev.trough.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatencyTimerTest {
  @TempDir private Path adapters;

  @Test
  void warnsOnlyOfATimerAboveOneMillisecond() throws IOException {
    Path timer = Files.createDirectory(adapters.resolve("ttyUSB0")).resolve("latency_timer");
    assertThat(LatencyTimer.warning("/dev/ttyUSB0", adapters)).isEmpty();

    Files.writeString(timer, "1\n");
    assertThat(LatencyTimer.warning("/dev/ttyUSB0", adapters)).isEmpty();

    Files.writeString(timer, "16\n");
    assertThat(LatencyTimer.warning("/dev/ttyUSB0", adapters).orElseThrow())
        .contains("16 ms", timer.toString());
  }
}
