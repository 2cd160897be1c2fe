package dev.trough.bridge.internal.loop;

import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/** How the sample thread waits for the amplifier. */
public enum Idle {
  /** Sleeps in the operating system's read, and costs nothing while idle. */
  BLOCK,
  /** Polls: spins, then yields, then sleeps for up to a millisecond. */
  BACKOFF,
  /** Polls, and offers the core to other threads in between. */
  YIELD,
  /** Polls without pause, and takes a whole core. */
  SPIN;

  IdleStrategy strategy() {
    return switch (this) {
      case BLOCK -> NoOpIdleStrategy.INSTANCE;
      case BACKOFF -> new BackoffIdleStrategy();
      case YIELD -> YieldingIdleStrategy.INSTANCE;
      case SPIN -> BusySpinIdleStrategy.INSTANCE;
    };
  }
}
