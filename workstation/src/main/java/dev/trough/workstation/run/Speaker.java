package dev.trough.workstation.run;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Prints for a run on a thread of its own. A terminal that is paused, or a pipe that nobody reads,
 * then holds up nothing but its own lines.
 */
final class Speaker {
  private static final int MOST_WAITING = 1000;

  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          Thread.ofPlatform().name("trough terminal").daemon().factory(),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  void say(Runnable printing) {
    thread.execute(printing);
  }

  /** For a line that the next one outdates. */
  void sayIfIdle(Runnable printing) {
    if (thread.getQueue().isEmpty()) {
      say(printing);
    }
  }

  /** Returns whether all has been printed within this time. Nothing more is taken. */
  boolean finish(Duration patience) throws InterruptedException {
    thread.shutdown();
    return thread.awaitTermination(patience.toNanos(), TimeUnit.NANOSECONDS);
  }
}
