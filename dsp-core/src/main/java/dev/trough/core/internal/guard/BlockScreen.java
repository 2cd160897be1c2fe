package dev.trough.core.internal.guard;

import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;

/**
 * Tells at a glance that a {@link Guard} would find every sample of a block clear, as it nearly
 * always does. Where it cannot be sure, the guard must see the frames one by one.
 */
final class BlockScreen {
  private static final int WIDEST_LANES = 16;
  private static final int LEAST_LIMITS = 1024;

  private final Rows state;
  private final int channels;
  private final int probeFrames;

  /** The limits of each channel in turn, repeated until they fill whole vectors. */
  private final float[] lows;

  private final float[] highs;

  BlockScreen(Rows state, float stuckRepeats) {
    this.state = state;
    channels = state.channels();
    probeFrames = (int) (stuckRepeats / 2);
    int frames = WIDEST_LANES / Math.min(WIDEST_LANES, Integer.lowestOneBit(channels));
    lows = new float[Math.ceilDiv(LEAST_LIMITS, frames * channels) * frames * channels];
    highs = new float[lows.length];
    for (int index = 0; index < lows.length; index++) {
      lows[index] = Math.max(state.get(Guard.RAIL_LOW, index % channels), -Guard.LIMIT_MICROVOLTS);
      highs[index] = Math.min(state.get(Guard.RAIL_HIGH, index % channels), Guard.LIMIT_MICROVOLTS);
    }
  }

  boolean isClear(float[] block, int offset, int frames) {
    return isWithinLimits(block, offset, frames * channels) && isMoving(block, offset, frames);
  }

  /** For how many samples up to this frame a channel has stood still at a large value. */
  float repeats(float[] block, int offset, int frame, int channel) {
    int first = offset + channel;
    int at = first + frame * channels;
    float value = block[at];
    if (Math.abs(value) < state.get(Guard.STUCK_LEVEL, channel)) {
      return 0;
    }
    int repeats = 0;
    for (; at > first && block[at - channels] == value; at -= channels) {
      repeats++;
    }
    boolean continues = at == first && state.get(Guard.PREVIOUS, channel) == value;
    return continues ? repeats + 1 + state.get(Guard.REPEATS, channel) : repeats;
  }

  private boolean isWithinLimits(float[] block, int offset, int values) {
    boolean within = true;
    for (int done = 0; done < values; done += lows.length) {
      int count = Math.min(lows.length, values - done);
      int index = Simd.ENABLED ? count - count % WIDEST_LANES : 0;
      within &= index == 0 || ScreenVectors.isWithin(block, offset + done, index, lows, highs);
      for (; index < count; index++) {
        float value = block[offset + done + index];
        within &= value > lows[index] && value < highs[index];
      }
    }
    return within;
  }

  /** A channel that is not half way to being stuck at one probe cannot be stuck by the next. */
  private boolean isMoving(float[] block, int offset, int frames) {
    for (int frame = 0; frame < frames; frame += probeFrames) {
      for (int channel = 0; channel < channels; channel++) {
        if (repeats(block, offset, frame, channel) >= probeFrames) {
          return false;
        }
      }
    }
    return true;
  }
}
