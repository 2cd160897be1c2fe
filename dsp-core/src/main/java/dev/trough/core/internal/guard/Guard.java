package dev.trough.core.internal.guard;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;

/**
 * Replaces each bad sample with the channel's last good one, and says which it replaced. Bad are:
 *
 * <ul>
 *   <li>NaN, infinity and anything beyond 1 kV;
 *   <li>a known rail, once held for 10 ms or at once when reached by a jump. A shorter touch
 *       passes, because many files are scaled so that their largest sample lies on the rail;
 *   <li>EEG beyond 1 mV that has not changed for 100 ms, which is how an unknown rail looks.
 * </ul>
 */
public final class Guard implements Stage {
  /** No brain signal moves this far in one sample. */
  public static final float JUMP_MICROVOLTS = 2500;

  static final float LIMIT_MICROVOLTS = 1e9f;

  // The rows of the state.
  static final int RAIL_LOW = 0;
  static final int RAIL_HIGH = 1;
  static final int STUCK_LEVEL = 2;
  static final int PREVIOUS = 3;
  static final int REPEATS = 4;
  static final int STATUS = 5;

  // The values of the status row, which is 0 for a clear sample.
  static final float TOUCHING_RAIL = 1;
  static final float BAD = 2;

  static final float STUCK_MICROVOLTS = 1000;
  private static final double RAILED_SECONDS = 0.01;
  private static final double STUCK_SECONDS = 0.1;
  private static final int LEAST_RAILED_SAMPLES = 3;

  /** One calm frame in 16 is judged in full, so that any warm-up compiles what a fault needs. */
  private static final int FULL_JUDGEMENTS = 0xF;

  private final Rows state;
  private final Frame output;
  private final float railedRepeats;
  private final float stuckRepeats;
  private final BlockScreen screen;
  private boolean allClear = true;

  /**
   * All is clear and nothing repeats. The output is then the latest input, and PREVIOUS may lag.
   */
  private boolean calm;

  private int calmFrames;

  public Guard(SignalInfo info) {
    state = new Rows(STATUS + 1, info.channelCount());
    output = new Frame(info.channelCount());
    railedRepeats = (float) Math.max(LEAST_RAILED_SAMPLES, RAILED_SECONDS * info.rateHz());
    stuckRepeats = (float) Math.max(LEAST_RAILED_SAMPLES, STUCK_SECONDS * info.rateHz());
    // Nothing compares true with NaN, so the padding is never on a rail or stuck.
    for (int row = RAIL_LOW; row <= STUCK_LEVEL; row++) {
      state.fillWithPadding(row, Float.NaN);
    }
    for (int index = 0; index < info.channelCount(); index++) {
      Channel channel = info.channels().get(index);
      boolean rests = rests(channel);
      state.set(RAIL_LOW, index, rests ? Float.NEGATIVE_INFINITY : channel.railLow());
      state.set(RAIL_HIGH, index, rests ? Float.POSITIVE_INFINITY : channel.railHigh());
      state.set(STUCK_LEVEL, index, rests ? Float.POSITIVE_INFINITY : STUCK_MICROVOLTS);
    }
    screen = new BlockScreen(state, stuckRepeats);
  }

  /** Codes and other slow channels rest at their extremes as a matter of course. */
  static boolean rests(Channel channel) {
    return channel.type() == ChannelType.TRIGGER || channel.type() == ChannelType.OTHER;
  }

  /** Returns the finite frame, which must not be changed and holds until the next push. */
  public Frame push(Frame input) {
    if (Simd.ENABLED) {
      judgeInVectors(state.addressOf(input));
    } else {
      allClear = true;
      for (int channel = 0; channel < state.channels(); channel++) {
        allClear &= judge(channel, input.get(channel));
      }
    }
    return output;
  }

  private void judgeInVectors(long input) {
    if (calm) {
      if (GuardVectors.staysCalm(state, input, output.address())
          && (++calmFrames & FULL_JUDGEMENTS) != 0) {
        return;
      }
      state.read(PREVIOUS, output);
    }
    int findings = GuardVectors.judge(state, input, output.address(), railedRepeats, stuckRepeats);
    allClear = (findings & GuardVectors.UNCLEAR) == 0;
    calm = findings == 0;
  }

  /**
   * Does what a push of each interleaved frame would, provided that all of them are plainly clear.
   * If not, it does nothing and returns false.
   */
  public boolean pass(float[] block, int offset, int frames) {
    if (calm) {
      state.write(PREVIOUS, output);
      calm = false;
    }
    if (!screen.isClear(block, offset, frames)) {
      return false;
    }
    for (int channel = 0; channel < state.channels(); channel++) {
      state.set(REPEATS, channel, screen.repeats(block, offset, frames - 1, channel));
      state.set(STATUS, channel, 0);
    }
    output.copyFrom(block, offset + (frames - 1) * state.channels());
    state.write(PREVIOUS, output);
    allClear = true;
    return true;
  }

  private boolean judge(int channel, float value) {
    float step = Math.abs(value - state.get(PREVIOUS, channel));
    boolean onRail =
        value <= state.get(RAIL_LOW, channel) || value >= state.get(RAIL_HIGH, channel);
    boolean stuck = step == 0 && Math.abs(value) >= state.get(STUCK_LEVEL, channel);
    float earned = onRail && step > JUMP_MICROVOLTS ? railedRepeats : 1;
    float repeats = onRail || stuck ? state.get(REPEATS, channel) + earned : 0;
    boolean good =
        Math.abs(value) < LIMIT_MICROVOLTS && repeats < (onRail ? railedRepeats : stuckRepeats);
    float touch = onRail ? TOUCHING_RAIL : 0;
    state.set(PREVIOUS, channel, value);
    state.set(REPEATS, channel, repeats);
    state.set(STATUS, channel, good ? touch : BAD);
    if (good) {
      output.set(channel, value);
    }
    return good && !onRail;
  }

  public int channels() {
    return state.channels();
  }

  /** Whether the channel's latest sample was let through. */
  public boolean isMeasured(int channel) {
    return state.get(STATUS, channel) < BAD;
  }

  /** Whether the channel's latest sample was let through and is off the rails. */
  public boolean isClear(int channel) {
    return state.get(STATUS, channel) == 0;
  }

  public boolean isAllClear() {
    return allClear;
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  @Override
  public int warmUpSamples() {
    return 0;
  }

  @Override
  public long memoryBytes() {
    return state.memoryBytes() + output.memoryBytes();
  }

  @Override
  public void reset() {
    for (int row = PREVIOUS; row <= STATUS; row++) {
      state.fill(row, 0);
    }
    output.fill(0);
    calm = false;
    allClear = true;
  }
}
