package dev.trough.sim.amplifier;

import java.time.Duration;

/** A way by which a trigger box's lines come back into an amplifier. */
public abstract class Cable {
  static final int CODES = 256;

  private static final int CAPACITY = 1024;

  private final long delayNanos;
  private final int[] codes = new int[CAPACITY];
  private final long[] changeNanos = new long[CAPACITY];
  private volatile long changes;
  private long changesSeen;
  private int level;

  /** The delay stands for the latency of a real rig. */
  Cable(Duration delay) {
    delayNanos = delay.toNanos();
  }

  /** The box's lines have changed. */
  public final synchronized void onCode(int code, long nanos) {
    int slot = (int) (changes % CAPACITY);
    codes[slot] = code % CODES;
    changeNanos[slot] = nanos + delayNanos;
    changes = changes + 1;
  }

  /** Whether the amplifier's filter delays what it brings. */
  boolean isFiltered() {
    return true;
  }

  final void sample(SampleBlock block, int position, long takenNanos, long filterDelayNanos) {
    long shownNanos = isFiltered() ? takenNanos - filterDelayNanos : takenNanos;
    boolean wasHigh = false;
    for (; changesSeen < changes; changesSeen++) {
      int slot = (int) (changesSeen % CAPACITY);
      if (changeNanos[slot] - shownNanos > 0) {
        break;
      }
      if (codes[slot] != 0 && codes[slot] != level) {
        onPulse(codes[slot], block, position);
      }
      level = codes[slot];
      wasHigh |= level != 0;
    }
    addTo(block.frame(position), wasHigh || level != 0);
  }

  /** A pulse has begun since the sample before this one. */
  abstract void onPulse(int code, SampleBlock block, int position);

  abstract void addTo(float[] frame, boolean isHigh);
}
