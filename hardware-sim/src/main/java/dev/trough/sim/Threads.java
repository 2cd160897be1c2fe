package dev.trough.sim;

import java.util.concurrent.locks.LockSupport;

/** The ending of a simulator's thread. */
public final class Threads {
  private Threads() {}

  /**
   * Wakes a thread that has been told to stop, and waits for it even if this one is interrupted.
   */
  public static void finish(Thread thread) {
    boolean interrupted = false;
    LockSupport.unpark(thread);
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException deferred) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
