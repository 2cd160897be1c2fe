package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.Errand;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs a user's code while a run is put together. The amplifier may be streaming into a ring by
 * then, so the wait has a bound, and a failure ends only the processing.
 */
final class Probation {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Once nothing will be processed anyway, so that several waits fit in the ring. */
  private static final Duration LATER_PATIENCE = Duration.ofMillis(500);

  /** Patience is spent in turns, so that a pause of the whole process costs only one. */
  private static final Duration TURN = Duration.ofMillis(100);

  private final Workers workers;
  private boolean hasWaitedInVain;
  private @Nullable Throwable failure;

  Probation(Workers workers) {
    this.workers = workers;
  }

  /** Empty if the work failed. A refusal is thrown on. */
  <T> Optional<T> call(String what, Callable<T> work) throws IOException {
    FutureTask<T> task = new FutureTask<>(work);
    workers.start(new Errand(what, task::run), NoOpIdleStrategy.INSTANCE, false, _ -> {}).finish();
    long turns = (hasWaitedInVain ? LATER_PATIENCE : PATIENCE).dividedBy(TURN);
    for (long turn = 0; turn < turns && !task.isDone(); turn++) {
      workers.await(task::isDone, TURN);
    }
    if (!task.isDone()) {
      hasWaitedInVain = true;
      return fail(
          new IOException(
              "%s was not ready within %s s, so nothing is processed; mend it or leave it out"
                  .formatted(what, PATIENCE.toSeconds())));
    }
    if (task.state() == Future.State.SUCCESS) {
      return Optional.of(task.resultNow());
    }
    return switch (task.exceptionNow()) {
      case BadInputException refusal -> throw refusal;
      case IOException refusal -> throw refusal;
      case Throwable thrown -> fail(thrown);
    };
  }

  /** The first one. */
  Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  private <T> Optional<T> fail(Throwable thrown) {
    failure = Objects.requireNonNullElse(failure, thrown);
    return Optional.empty();
  }
}
