package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;

/**
 * Subtracts the pulse artefact with no delay: the mean of earlier heartbeats at the same time after
 * the R peak. A peak is known 60 ms late, and the artefact starts later than that. A channel is
 * touched only while the template, which never holds the present beat, really lowers its power.
 */
public final class PulseCanceller {
  static final int BASELINE = 0;
  private static final int ZERO = 1;
  static final int SIGNAL = 2;
  static final int PREDICTION = 3;
  private static final int APPLIED = 4;
  static final int SLOW_SIGNAL = 5;
  static final int SLOW_PREDICTION = 6;
  private static final int FAST = 7;
  static final int POWER_BEFORE = 8;
  static final int POWER_AFTER = 9;

  private static final double LONGEST_BEAT_SECONDS = 1.5;
  private static final double BASELINE_SECONDS = 4;
  private static final double TRIAL_HIGH_PASS_SECONDS = 0.08;
  private static final float TRIAL_MEMORY_PER_BEAT = 0.95f;
  private static final float POWER_SHARE_TO_START = 0.9f;
  private static final int FEWEST_BEATS = 8;

  private final int ecgChannel;
  private final int beats;
  private final boolean[] eligible;
  private final boolean[] started;
  private final RPeakDetector detector;
  private final Rows slots;
  private final Rows sums;
  private final Rows rows;
  private final Arithmetic math;
  private final long[] counts;
  private final float baselineRate;
  private final float slowRate;
  private final Frame output;
  private int unstarted;
  private int lag;
  private long heartbeats;

  public PulseCanceller(SignalInfo info, int ecgChannel, int beats) {
    this.ecgChannel = ecgChannel;
    this.beats = beats;
    int channels = info.channelCount();
    eligible = new boolean[channels];
    for (int channel = 0; channel < channels; channel++) {
      ChannelType type = info.channels().get(channel).type();
      eligible[channel] =
          channel != ecgChannel && (type == ChannelType.EEG || type == ChannelType.EOG);
    }
    started = new boolean[channels];
    detector = new RPeakDetector(info.rateHz());
    counts = new long[(int) (LONGEST_BEAT_SECONDS * info.rateHz())];
    slots = new Rows(beats * counts.length, channels);
    sums = new Rows(counts.length, channels);
    rows = new Rows(POWER_AFTER + 1, channels);
    math = new Arithmetic(rows.rowBytes());
    baselineRate = (float) (1 / (BASELINE_SECONDS * info.rateHz()));
    slowRate = (float) (1 / (TRIAL_HIGH_PASS_SECONDS * info.rateHz()));
    output = new Frame(channels);
    reset();
  }

  /** Returns the cleaned frame, which holds until the next push. NaN stays NaN. */
  public Frame push(Frame microvolts) {
    long input = rows.addressOf(microvolts);
    if (detector.push(microvolts.get(ecgChannel))) {
      startBeat();
    }
    // Late in a long beat, where few earlier ones reached, the prediction is held.
    if (lag < counts.length && counts[lag] >= Math.min(FEWEST_BEATS, beats)) {
      math.scale(row(PREDICTION), 1f / Math.min(counts[lag], beats), sums.address(lag));
    }
    math.addProduct(output.address(), input, -1, row(APPLIED), row(PREDICTION));
    if (unstarted == 0 && Float.isFinite(math.energy(input, input))) {
      math.scale(row(SIGNAL), 1, input);
    } else {
      takeWithHoles(microvolts);
    }
    tryTemplate();
    if (lag < counts.length && Float.isFinite(microvolts.get(ecgChannel))) {
      learn();
    }
    lag = Math.min(lag + 1, counts.length);
    return output;
  }

  /** A hole is filled with what was expected. A channel's first value is its baseline. */
  private void takeWithHoles(Frame microvolts) {
    for (int channel = 0; channel < started.length; channel++) {
      float value = microvolts.get(channel);
      if (!Float.isFinite(value)) {
        value = rows.get(BASELINE, channel) + rows.get(PREDICTION, channel);
      } else if (!started[channel]) {
        started[channel] = true;
        unstarted--;
        rows.set(BASELINE, channel, value);
        rows.set(SLOW_SIGNAL, channel, value);
      }
      rows.set(SIGNAL, channel, value);
    }
  }

  /** Sums the power above 2 Hz as it is, and as it would be without the prediction. */
  private void tryTemplate() {
    if (Simd.ENABLED) {
      CancellerVectors.tryPulseTemplate(
          rows.firstAddress(), baselineRate, slowRate, rows.rowBytes());
      return;
    }
    follow(BASELINE, SIGNAL, baselineRate);
    follow(SLOW_SIGNAL, SIGNAL, slowRate);
    follow(SLOW_PREDICTION, PREDICTION, slowRate);
    long fast = row(FAST);
    math.mix(fast, 1, row(SIGNAL), -1, row(SLOW_SIGNAL));
    math.accumulate(row(POWER_BEFORE), fast, fast);
    math.mix(fast, 1, fast, -1, row(PREDICTION));
    math.mix(fast, 1, fast, 1, row(SLOW_PREDICTION));
    math.accumulate(row(POWER_AFTER), fast, fast);
  }

  private void follow(int follower, int leader, float rate) {
    math.mix(row(follower), 1 - rate, row(follower), rate, row(leader));
  }

  /** Each lag has a ring of its own, so beats of different lengths need no bookkeeping. */
  private void learn() {
    long count = counts[lag]++;
    long slot = slots.address((int) (count % beats) * counts.length + lag);
    float evict = count >= beats ? 1 : 0;
    math.mix(row(FAST), 1, row(SIGNAL), -1, row(BASELINE));
    math.fold(row(FAST), slot, evict, sums.address(lag), count == 0 ? 0 : 1, 1);
  }

  private void startBeat() {
    lag = 0;
    heartbeats++;
    for (int channel = 0; channel < eligible.length; channel++) {
      float share = rows.get(APPLIED, channel) > 0 ? 1 : POWER_SHARE_TO_START;
      boolean helps = rows.get(POWER_AFTER, channel) < share * rows.get(POWER_BEFORE, channel);
      rows.set(APPLIED, channel, eligible[channel] && helps ? 1 : 0);
    }
    follow(POWER_BEFORE, ZERO, 1 - TRIAL_MEMORY_PER_BEAT);
    follow(POWER_AFTER, ZERO, 1 - TRIAL_MEMORY_PER_BEAT);
  }

  private long row(int index) {
    return rows.address(index);
  }

  void describe(MrStatus status) {
    status.set(MrStatus.Count.HEARTBEATS, heartbeats);
    status.pulseChannels = (int) math.energy(row(APPLIED), row(APPLIED));
  }

  public long memoryBytes() {
    return slots.memoryBytes() + sums.memoryBytes();
  }

  public void reset() {
    detector.reset();
    rows.clear();
    Arrays.fill(counts, 0);
    Arrays.fill(started, false);
    unstarted = started.length;
    lag = counts.length;
    heartbeats = 0;
  }
}
