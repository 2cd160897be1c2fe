package dev.trough.bridge.internal.clock;

import java.util.concurrent.locks.LockSupport;

/**
 * {@link System#nanoTime}, which a rehearsal or a test can freeze and step by hand. It does so with
 * neither a branch nor a subclass, so code compiled during the rehearsal stays valid afterwards.
 */
public final class HostClock {
  private static final long RUNNING = -1L;

  private long mask = RUNNING;
  private long offsetNanos;

  public long nanos() {
    return (System.nanoTime() & mask) + offsetNanos;
  }

  /** Sleeps, unless the clock is frozen. */
  public void park(long nanos) {
    LockSupport.parkNanos(nanos & mask);
  }

  public void freeze() {
    offsetNanos = nanos();
    mask = 0;
  }

  public void advance(long nanos) {
    offsetNanos += nanos;
  }

  /** Returns to the true time. */
  public void release() {
    mask = RUNNING;
    offsetNanos = 0;
  }
}
