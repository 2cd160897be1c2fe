package dev.trough.sim.trial;

import java.util.Locale;

/** Something that happens on the host's side of the wires, in seconds from the start of a trial. */
record Mishap(Kind kind, double startSeconds, double seconds) {
  enum Kind {
    OUTPUT_REFUSES,
    OUTPUT_HANGS,
    /** And cannot be aborted, so that its pulse comes late. */
    OUTPUT_HANGS_FOR_GOOD,
    OUTPUT_UNPLUGGED,
    SYNC_UNPLUGGED,
    DISK_HANGS,
    /** Afterwards the operator starts a new recording. */
    DISK_FULL,
    PROCESS_PAUSES,
    STAGE_BLOCKS,
    STAGE_THROWS,
    STAGE_HOLDS,
    LISTENER_BLOCKS,
    DISARMED,
    HELD,
    PAUSED,
    /** The first block at the start, and the last at the end. */
    BLOCK_CHOSEN,
    MARKED_BAD,
    RECORDING_OFF
  }

  long startNanos() {
    return Scenario.nanos(startSeconds);
  }

  long endNanos() {
    return Scenario.nanos(startSeconds + seconds);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s:%.3f@%.3f", kind, seconds, startSeconds);
  }
}
