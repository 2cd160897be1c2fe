package dev.trough.core.internal.guard;

import dev.trough.core.Frame;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Tells which electrodes have stopped measuring, from the raw signal. It looks ten times a second.
 * A channel is railed once it has sat on a rail for a whole look, or has touched one in each look
 * for half a second; it is flat, or good again, after half a second.
 */
public final class ElectrodeWatch {
  /** What an electrode gives. */
  public enum State {
    GOOD("good"),
    RAILED("railed"),
    FLAT("flat"),
    /** Not a number, while other channels have values. */
    MISSING("missing");

    private final String word;

    State(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  private static final double LOOK_SECONDS = 0.1;
  private static final int LOOKS_TO_AGREE = 5;
  private static final float FLAT_RANGE_MICROVOLTS = 0.15f;

  private final Channel[] channels;
  private final int lookSamples;
  private final float[] values;
  private final float[] lowest;
  private final float[] highest;
  private final State[] seen;
  private final int[] looksAgreeing;
  private final AtomicReferenceArray<State> states;
  private int samples;
  private int lostSamples;

  public ElectrodeWatch(SignalInfo raw) {
    channels = raw.channels().toArray(Channel[]::new);
    lookSamples = (int) Math.max(2, Math.round(LOOK_SECONDS * raw.rateHz()));
    values = new float[channels.length];
    lowest = new float[channels.length];
    highest = new float[channels.length];
    seen = new State[channels.length];
    looksAgreeing = new int[channels.length];
    states = new AtomicReferenceArray<>(channels.length);
    reset();
  }

  /** Returns whether the state of any channel has changed. */
  public boolean push(Frame raw) {
    raw.copyTo(values, 0);
    for (int channel = 0; channel < values.length; channel++) {
      float value = values[channel];
      lowest[channel] = value < lowest[channel] ? value : lowest[channel];
      highest[channel] = value > highest[channel] ? value : highest[channel];
    }
    lostSamples += isLost() ? 1 : 0;
    return ++samples == lookSamples && look();
  }

  private boolean isLost() {
    for (float value : values) {
      if (!Float.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  /** Any thread may ask. */
  public State state(int channel) {
    return states.get(channel);
  }

  /**
   * Whether it gave no signal in the latest look. That is too brief to call a fault, but enough to
   * doubt a pulse.
   */
  public boolean wasStill(int channel) {
    return seen[channel] == State.FLAT;
  }

  /** How long before it was noticed the channel's present state began, to within a look. */
  public int onsetSamplesAgo(int channel) {
    return looksAgreeing[channel] * lookSamples;
  }

  public void reset() {
    for (int channel = 0; channel < channels.length; channel++) {
      seen[channel] = State.GOOD;
      looksAgreeing[channel] = 0;
      states.set(channel, State.GOOD);
    }
    beginLook();
  }

  private boolean look() {
    // The few samples at the edge of a gap would seem to stand still.
    boolean isTelling = samples - lostSamples >= Math.max(2, samples / 2);
    boolean changed = false;
    for (int channel = 0; isTelling && channel < channels.length; channel++) {
      changed |= !Guard.rests(channels[channel]) && judge(channel);
    }

    beginLook();
    return changed;
  }

  private boolean judge(int channel) {
    float low = lowest[channel];
    float high = highest[channel];
    boolean still = high - low < FLAT_RANGE_MICROVOLTS;
    boolean touches = high >= channels[channel].railHigh() || low <= channels[channel].railLow();
    boolean stuck = still && (touches || Math.abs(high) >= Guard.STUCK_MICROVOLTS);
    State alive = still ? State.FLAT : State.GOOD;
    State measured = touches || stuck ? State.RAILED : alive;
    State now = low > high ? State.MISSING : measured;
    looksAgreeing[channel] =
        now == seen[channel] ? Math.min(looksAgreeing[channel] + 1, LOOKS_TO_AGREE) : 1;
    seen[channel] = now;
    boolean certain = looksAgreeing[channel] == LOOKS_TO_AGREE || (now == State.RAILED && stuck);
    return certain && states.getAndSet(channel, now) != now;
  }

  private void beginLook() {
    samples = 0;
    lostSamples = 0;
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    Arrays.fill(highest, Float.NEGATIVE_INFINITY);
  }
}
