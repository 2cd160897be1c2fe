package dev.trough.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PauseTest {
  @Test
  void neitherAnEarlierUnparkNorAnInterruptCutsItShort() {
    Duration pause = Duration.ofMillis(20);
    LockSupport.unpark(Thread.currentThread());
    Thread.currentThread().interrupt();
    long startNanos = System.nanoTime();

    Pause.atLeast(pause);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(System.nanoTime() - startNanos).isGreaterThanOrEqualTo(pause.toNanos());
  }
}
