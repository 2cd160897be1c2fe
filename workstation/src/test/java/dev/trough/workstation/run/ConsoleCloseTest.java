package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** The handler's part only: the events are made up here. */
class ConsoleCloseTest {
  private static final int CTRL_C = 0;
  private static final int CLOSE = 2;

  @Test
  void aClosingConsoleStopsTheRunAndIsHeldUntilThatIsDone() throws InterruptedException {
    CountDownLatch asked = new CountDownLatch(1);
    ConsoleClose console = ConsoleClose.watch(asked::countDown);
    assertThat(console.onEvent(CTRL_C)).isZero();
    assertThat(asked.getCount()).isOne();
    CompletableFuture<Integer> handled =
        CompletableFuture.supplyAsync(() -> console.onEvent(CLOSE));
    asked.await();
    Thread.sleep(50);
    assertThat(handled).isNotDone();
    console.close();
    assertThat(handled.join()).isOne();
  }
}
