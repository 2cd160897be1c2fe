package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.HostClock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Ends a run in steps, none of which waits. Each phase is given up if it gets nowhere for a time.
 */
final class Shutdown {
  /** More between two steps is a pause of the whole process, in which no phase could get on. */
  private static final long LONGEST_STEP_NANOS = Duration.ofMillis(100).toNanos();

  /**
   * One phase.
   *
   * @param progress any change in it starts the patience afresh
   * @param ifStuck is run when the phase is given up
   */
  record Phase(
      Runnable begin,
      BooleanSupplier isDone,
      LongSupplier progress,
      Duration patience,
      Runnable ifStuck) {}

  private final Deque<Phase> phases;
  private final HostClock clock;
  private boolean begun;
  private long progress;
  private long stepNanos;
  private long waitedNanos;

  Shutdown(List<Phase> phases, HostClock clock) {
    this.phases = new ArrayDeque<>(phases);
    this.clock = clock;
  }

  /** Returns whether all is over. */
  boolean step() {
    long nowNanos = clock.nanos();
    waitedNanos += Math.min(nowNanos - stepNanos, LONGEST_STEP_NANOS);
    stepNanos = nowNanos;
    for (Phase phase = phases.peek(); phase != null; phase = phases.peek()) {
      if (!begun || phase.progress().getAsLong() != progress) {
        progress = phase.progress().getAsLong();
        waitedNanos = 0;
      }
      if (!begun) {
        begun = true;
        phase.begin().run();
      }
      if (!phase.isDone().getAsBoolean()) {
        if (waitedNanos < phase.patience().toNanos()) {
          return false;
        }
        phase.ifStuck().run();
      }
      phases.remove();
      begun = false;
    }
    return true;
  }
}
