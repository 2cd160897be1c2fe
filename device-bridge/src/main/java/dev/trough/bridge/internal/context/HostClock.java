package dev.trough.bridge.internal.context;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/**
 * {@link System#nanoTime}, or a frozen clock that is moved by hand. The two differ by neither a
 * branch nor a class, so code compiled during the warm-up stays valid afterwards. Only a simulation
 * overrides it.
 */
public class HostClock {
  private static final long RUNNING = -1L;

  private long mask = RUNNING;
  private long offsetNanos;

  public static HostClock frozen() {
    HostClock clock = new HostClock();
    clock.mask = 0;
    return clock;
  }

  public long nanos() {
    return (System.nanoTime() & mask) + offsetNanos;
  }

  /** Sleeps until the time is up or the thread is woken. It must be the last thing in a step. */
  public void park(long nanos) {
    LockSupport.parkNanos(nanos & mask);
  }

  /** Moves a frozen clock. */
  public final void advance(long nanos) {
    offsetNanos += nanos;
  }

  public Instant wallTime(long atNanos) {
    return Instant.now().plusNanos(atNanos - nanos());
  }
}
