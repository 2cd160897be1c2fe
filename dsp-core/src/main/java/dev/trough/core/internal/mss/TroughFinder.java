package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.TroughListener;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the candidates for spike windows: each run of delta phase between π/2 and 3π/2, which is
 * where the delta band is negative. It z-scores their mean gamma power with running statistics.
 */
public final class TroughFinder {
  // The rows of the state: sums over the open trough, which the kernel leaves when it ends.
  static final int LENGTH = 0;
  static final int POWER = 1;
  static final int CROSSING = 2;

  private final Rows state;
  private final IntPredicate isValid;
  private final boolean[] beganValid;
  private final RunningMoments[] moments;

  public TroughFinder(int channels, IntPredicate isValid) {
    state = new Rows(CROSSING + 1, channels);
    this.isValid = isValid;
    beganValid = new boolean[channels];
    moments = new RunningMoments[channels];
    Arrays.setAll(moments, channel -> new RunningMoments());
  }

  /**
   * Takes the outputs that describe {@code sample}, and reports the troughs that ended before it.
   */
  public void push(long sample, Frame delta, Frame gammaPower, TroughListener listener) {
    boolean anyCrossing =
        Simd.ENABLED
            ? TroughVectors.accumulate(state, state.addressOf(delta), state.addressOf(gammaPower))
            : accumulate(delta, gammaPower);
    if (!anyCrossing) {
      return;
    }
    for (int channel = 0; channel < beganValid.length; channel++) {
      float crossing = state.get(CROSSING, channel);
      if (crossing > 0) {
        beganValid[channel] = isValid.test(channel);
      } else if (crossing < 0) {
        finish(channel, sample, listener);
      }
    }
  }

  /** Sets each crossing to 1 where a trough begins, −1 where one has ended, and else 0. */
  private boolean accumulate(Frame delta, Frame gammaPower) {
    boolean anyCrossing = false;
    for (int channel = 0; channel < beganValid.length; channel++) {
      int inside = delta.get(channel) < 0 ? 1 : 0;
      int crossing = inside - (state.get(LENGTH, channel) > 0 ? 1 : 0);
      state.set(CROSSING, channel, crossing);
      state.set(LENGTH, channel, state.get(LENGTH, channel) + inside);
      state.set(POWER, channel, state.get(POWER, channel) + inside * gammaPower.get(channel));
      anyCrossing |= crossing != 0;
    }
    return anyCrossing;
  }

  private void finish(int channel, long endSample, TroughListener listener) {
    int length = (int) state.get(LENGTH, channel);
    float meanPower = state.get(POWER, channel) / length;
    state.set(LENGTH, channel, 0);
    state.set(POWER, channel, 0);
    if (beganValid[channel] && isValid.test(channel)) {
      moments[channel].add(meanPower);
      double zScore = moments[channel].zScore(meanPower);
      listener.onTrough(channel, endSample - length, length, meanPower, zScore);
    }
  }

  public long memoryBytes() {
    return state.memoryBytes();
  }

  public void reset() {
    state.clear();
    for (RunningMoments channel : moments) {
      channel.reset();
    }
  }
}
