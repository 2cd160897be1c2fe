package dev.trough.bridge.run;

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
}
