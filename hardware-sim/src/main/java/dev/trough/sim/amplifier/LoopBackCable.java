package dev.trough.sim.amplifier;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A cable from a trigger box's lines to an amplifier's marker input, or to one of its channels. */
public final class LoopBackCable {
  /** As a channel: the marker input, where each rise is a {@code Stimulus} marker with its code. */
  public static final int MARKER_INPUT = -1;

  /** What a raised line adds to a channel. */
  public static final float STEP_MICROVOLTS = 2000;

  private static final int CODES = 256;
  private static final int CAPACITY = 1024;
  private static final List<String> DESCRIPTIONS =
      IntStream.range(0, CODES).mapToObj(code -> String.format(Locale.ROOT, "S%3d", code)).toList();

  private final int channel;
  private final long delayNanos;
  private final int[] codes = new int[CAPACITY];
  private final long[] changeNanos = new long[CAPACITY];
  private volatile long changes;
  private long changesSeen;
  private int level;

  /**
   * Makes the cable.
   *
   * @param channel counted from 0, or {@link #MARKER_INPUT}
   * @param delay stands for the latency of a real rig
   */
  public LoopBackCable(int channel, Duration delay) {
    this.channel = channel;
    delayNanos = delay.toNanos();
  }

  /** The box's lines have changed. */
  public synchronized void onCode(int code, long nanos) {
    int slot = (int) (changes % CAPACITY);
    codes[slot] = code % CODES;
    changeNanos[slot] = nanos + delayNanos;
    changes = changes + 1;
  }

  void sample(SampleBlock block, int position, long takenNanos) {
    boolean wasHigh = false;
    for (; changesSeen < changes; changesSeen++) {
      int slot = (int) (changesSeen % CAPACITY);
      if (changeNanos[slot] - takenNanos > 0) {
        break;
      }
      if (codes[slot] != 0 && codes[slot] != level && channel == MARKER_INPUT) {
        block.addMarker(position, "Stimulus", DESCRIPTIONS.get(codes[slot]));
      }
      level = codes[slot];
      wasHigh |= level != 0;
    }
    if (channel != MARKER_INPUT && (wasHigh || level != 0)) {
      block.frame(position)[channel] += STEP_MICROVOLTS;
    }
  }
}
