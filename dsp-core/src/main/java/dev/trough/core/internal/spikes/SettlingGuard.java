package dev.trough.core.internal.spikes;

import dev.trough.core.Frame;
import java.util.Arrays;

/**
 * Knows which channels are flat or lost, or were so too recently for their filters to have settled.
 * Such a stretch would drag the threshold down, and its end would pass for a spike.
 */
public final class SettlingGuard {
  /** A channel that holds one value for this long is not measuring. */
  public static final double FLAT_SECONDS = 0.25;

  private final int flatSamples;
  private final int settlingSamples;
  private final float[] lastValue;
  private final int[] repeats;
  private final int[] samplesToSettle;

  public SettlingGuard(int channels, double rateHz, int settlingSamples) {
    this.settlingSamples = settlingSamples;
    flatSamples = (int) (FLAT_SECONDS * rateHz);
    lastValue = new float[channels];
    repeats = new int[channels];
    samplesToSettle = new int[channels];
    reset();
  }

  public void push(Frame microvolts) {
    for (int channel = 0; channel < lastValue.length; channel++) {
      float value = microvolts.get(channel);
      repeats[channel] =
          value == lastValue[channel] ? Math.min(repeats[channel] + 1, flatSamples) : 0;
      lastValue[channel] = value;
      boolean measuring = Float.isFinite(value) && repeats[channel] < flatSamples;
      samplesToSettle[channel] =
          measuring ? Math.max(0, samplesToSettle[channel] - 1) : settlingSamples;
    }
  }

  public boolean isSettled(int channel) {
    return samplesToSettle[channel] == 0;
  }

  long memoryBytes() {
    return 3L * Integer.BYTES * lastValue.length;
  }

  void reset() {
    Arrays.fill(lastValue, Float.NaN);
    Arrays.fill(repeats, 0);
    Arrays.fill(samplesToSettle, settlingSamples);
  }
}
