package dev.trough.bridge.internal.intake;

import java.util.concurrent.TimeUnit;

/**
 * The longest time for which the sample thread did not get on, whatever held it: its own work, the
 * collector or the system. Of a wait for the amplifier, only the part beyond the usual counts.
 */
final class StallMeter {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Twice the time after which a poll gives up, so a longer one was not waiting. */
  private static final long LONGEST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private volatile long longestNanos;
  private volatile long seenNanos;
  private long workEndNanos;
  private long periodStartNanos;
  private long usualWaitNanos = LONGEST_POLL_NANOS;
  private long periodWaitNanos;
  private long overdueNanos;
  private boolean isAmplifierLate;

  /** Forgets what came before. */
  void start(long nowNanos) {
    longestNanos = 0;
    overdueNanos = 0;
    seenNanos = nowNanos;
    workEndNanos = nowNanos;
    periodStartNanos = nowNanos;
    usualWaitNanos = LONGEST_POLL_NANOS;
  }

  void onPollEnd(long nowNanos, boolean broughtData) {
    long unseenNanos = nowNanos - seenNanos;
    long waitNanos = nowNanos - workEndNanos;
    boolean isOurs = (broughtData && !isAmplifierLate) || unseenNanos > LONGEST_POLL_NANOS;
    overdueNanos = isOurs ? Math.clamp(waitNanos - usualWaitNanos, 0, unseenNanos) : 0;
    note(overdueNanos);
    if (broughtData && waitNanos < LONGEST_POLL_NANOS) {
      periodWaitNanos = Math.max(periodWaitNanos, waitNanos);
    }
    isAmplifierLate = !broughtData && waitNanos > usualWaitNanos;
    seenNanos = nowNanos;
  }

  void onWorkEnd(long nowNanos) {
    note(overdueNanos + nowNanos - seenNanos);
    overdueNanos = 0;
    seenNanos = nowNanos;
    workEndNanos = nowNanos;
    if (nowNanos - periodStartNanos >= PERIOD_NANOS) {
      usualWaitNanos = periodWaitNanos;
      periodWaitNanos = 0;
      periodStartNanos = nowNanos;
    }
  }

  private void note(long nanos) {
    if (nanos > longestNanos) {
      longestNanos = nanos;
    }
  }

  /** A stall that is not over yet, or 0. Any thread may ask. */
  long unfinishedNanos(long nowNanos) {
    long unseenNanos = nowNanos - seenNanos;
    return unseenNanos > LONGEST_POLL_NANOS ? unseenNanos : 0;
  }

  /** Any thread may ask. */
  long longestNanos() {
    return longestNanos;
  }
}
