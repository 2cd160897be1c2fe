package dev.trough.sim.amplifier;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A cable from a trigger box's lines to an amplifier's marker input, or to one of its channels. */
public final class LoopBackCable extends Cable {
  /** As a channel: the marker input, where each rise is a {@code Stimulus} marker with its code. */
  public static final int MARKER_INPUT = -1;

  /** What a raised line adds to a channel. */
  public static final float STEP_MICROVOLTS = 2000;

  private static final List<String> DESCRIPTIONS =
      IntStream.range(0, CODES).mapToObj(code -> String.format(Locale.ROOT, "S%3d", code)).toList();

  private final int channel;

  /**
   * Makes the cable.
   *
   * @param channel counted from 0, or {@link #MARKER_INPUT}
   * @param delay stands for the latency of a real rig
   */
  public LoopBackCable(int channel, Duration delay) {
    super(delay);
    this.channel = channel;
  }

  @Override
  boolean isFiltered() {
    return channel != MARKER_INPUT;
  }

  @Override
  void onPulse(int code, SampleBlock block, int position) {
    if (channel == MARKER_INPUT) {
      block.addMarker(position, "Stimulus", DESCRIPTIONS.get(code));
    }
  }

  @Override
  void addTo(float[] frame, boolean isHigh) {
    if (channel != MARKER_INPUT && isHigh) {
      frame[channel] += STEP_MICROVOLTS;
    }
  }
}
