package dev.trough.bridge.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.internal.context.ThreadWorkers;
import dev.trough.bridge.internal.context.Workers;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.Test;

/** The first wait runs out before the work has got on, as in a pause of the whole process. */
class ProbationTest implements Workers {
  private final Workers threads = new ThreadWorkers();
  private final CountDownLatch resumed = new CountDownLatch(1);
  private boolean hasPaused;

  @Override
  public Worker start(Agent agent, IdleStrategy idle, boolean urgent, ErrorHandler errors) {
    return threads.start(agent, idle, urgent, errors);
  }

  @Override
  public void await(BooleanSupplier condition, Duration limit) {
    if (hasPaused) {
      resumed.countDown();
      threads.await(condition, limit);
    }
    hasPaused = true;
  }

  @Test
  void aPauseOfTheProcessIsNotHeldAgainstTheWork() throws IOException {
    Probation probation = new Probation(this);

    assertThat(probation.call("the feature", this::finishOnceResumed)).contains("done");
    assertThat(probation.failure()).isEmpty();
  }

  private String finishOnceResumed() throws InterruptedException {
    resumed.await();
    return "done";
  }
}
