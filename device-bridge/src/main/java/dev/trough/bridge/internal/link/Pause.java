package dev.trough.bridge.internal.link;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits that a device depends on. A bare park returns early after an unpark or an interrupt. */
public final class Pause {
  private Pause() {}

  /** Returns no sooner than {@code duration} from now, and keeps the thread's interrupt. */
  public static void atLeast(Duration duration) {
    long endNanos = System.nanoTime() + duration.toNanos();
    boolean interrupted = false;
    for (long left = duration.toNanos(); left > 0; left = endNanos - System.nanoTime()) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(left);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
