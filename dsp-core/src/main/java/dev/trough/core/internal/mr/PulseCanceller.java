package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;

/**
 * Subtracts the pulse artefact with no delay: the mean of earlier heartbeats at the same time after
 * the R peak. A peak is known 60 ms late, and the artefact starts later than that. A channel is
 * touched only while the template, which never holds the present beat, really lowers its power.
 */
public final class PulseCanceller implements Stage {
  private static final int SIGNAL = 0;
  private static final double LONGEST_BEAT_SECONDS = 1.5;
  private static final double BASELINE_SECONDS = 4;
  private static final double TRIAL_HIGH_PASS_SECONDS = 0.08;
  private static final float TRIAL_MEMORY_PER_BEAT = 0.95f;
  private static final float POWER_SHARE_TO_START = 0.9f;
  private static final int FEWEST_BEATS = 8;

  private final int ecgChannel;
  private final int beats;
  private final boolean[] eligible;
  private final RPeakDetector detector;
  private final Rows slots;
  private final Rows sums;
  private final Rows work;
  private final long[] counts;
  private final float baselineRate;
  private final float trialDecay;
  private final float[] input;
  private final float[] signal;
  private final float[] baseline;
  private final float[] sum;
  private final float[] prediction;
  private final float[] fastSignal;
  private final float[] fastPrediction;
  private final float[] powerBefore;
  private final float[] powerAfter;
  private final float[] applied;
  private final Frame output;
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
    detector = new RPeakDetector(info.rateHz());
    counts = new long[(int) (LONGEST_BEAT_SECONDS * info.rateHz())];
    slots = new Rows(beats * counts.length, channels);
    sums = new Rows(counts.length, channels);
    work = new Rows(3, channels);
    baselineRate = (float) (1 / (BASELINE_SECONDS * info.rateHz()));
    trialDecay = (float) Math.exp(-1 / (TRIAL_HIGH_PASS_SECONDS * info.rateHz()));
    input = new float[channels];
    signal = new float[channels];
    baseline = new float[channels];
    sum = new float[channels];
    prediction = new float[channels];
    fastSignal = new float[channels];
    fastPrediction = new float[channels];
    powerBefore = new float[channels];
    powerAfter = new float[channels];
    applied = new float[channels];
    output = new Frame(channels);
    reset();
  }

  /** Returns the cleaned frame, which holds until the next push. NaN stays NaN. */
  public Frame push(Frame microvolts) {
    microvolts.copyTo(input, 0);
    if (detector.push(input[ecgChannel])) {
      startBeat();
    }
    // Late in a long beat, where few earlier ones reached, the prediction is held.
    float scale = 0;
    if (lag < counts.length && counts[lag] >= Math.min(FEWEST_BEATS, beats)) {
      sums.read(lag, sum, 0);
      scale = 1f / Math.min(counts[lag], beats);
    }
    for (int channel = 0; channel < input.length; channel++) {
      subtract(channel, scale == 0 ? prediction[channel] : scale * sum[channel]);
    }
    if (lag < counts.length && Float.isFinite(input[ecgChannel])) {
      learn();
    }
    lag = Math.min(lag + 1, counts.length);
    output.copyFrom(input, 0);
    return output;
  }

  private void subtract(int channel, float predicted) {
    float predictionStep = predicted - prediction[channel];
    float value = input[channel];
    if (!Float.isFinite(value)) {
      value = signal[channel] + predictionStep;
    } else if (Float.isNaN(baseline[channel])) {
      baseline[channel] = value;
      signal[channel] = value;
    }
    float fast = trialDecay * fastSignal[channel] + value - signal[channel];
    float fastPredicted = trialDecay * fastPrediction[channel] + predictionStep;
    powerBefore[channel] += fast * fast;
    powerAfter[channel] += (fast - fastPredicted) * (fast - fastPredicted);
    fastSignal[channel] = fast;
    fastPrediction[channel] = fastPredicted;
    baseline[channel] += baselineRate * (value - baseline[channel]);
    signal[channel] = value;
    prediction[channel] = predicted;
    input[channel] -= applied[channel] * predicted;
  }

  /** Each lag has a ring of its own, so beats of different lengths need no bookkeeping. */
  private void learn() {
    for (int channel = 0; channel < sum.length; channel++) {
      sum[channel] = Float.isNaN(baseline[channel]) ? 0 : signal[channel] - baseline[channel];
    }
    work.write(SIGNAL, sum, 0);
    long count = counts[lag]++;
    RowMath.fold(
        work.address(SIGNAL),
        0,
        slots.address((int) (count % beats) * counts.length + lag),
        count >= beats ? 1 : 0,
        sums.address(lag),
        count == 0 ? 0 : 1,
        work.rowBytes());
  }

  private void startBeat() {
    lag = 0;
    heartbeats++;
    for (int channel = 0; channel < applied.length; channel++) {
      float share = applied[channel] > 0 ? 1 : POWER_SHARE_TO_START;
      boolean helps = powerAfter[channel] < share * powerBefore[channel];
      applied[channel] = eligible[channel] && helps ? 1 : 0;
      powerBefore[channel] *= TRIAL_MEMORY_PER_BEAT;
      powerAfter[channel] *= TRIAL_MEMORY_PER_BEAT;
    }
  }

  void describe(MrStatus status) {
    status.set(MrStatus.Count.HEARTBEATS, heartbeats);
    status.pulseChannels = 0;
    for (float each : applied) {
      status.pulseChannels += (int) each;
    }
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
    return slots.memoryBytes() + sums.memoryBytes();
  }

  @Override
  public void reset() {
    detector.reset();
    Arrays.fill(counts, 0);
    Arrays.fill(baseline, Float.NaN);
    Arrays.fill(signal, 0);
    Arrays.fill(prediction, 0);
    Arrays.fill(fastSignal, 0);
    Arrays.fill(fastPrediction, 0);
    Arrays.fill(powerBefore, 0);
    Arrays.fill(powerAfter, 0);
    Arrays.fill(applied, 0);
    lag = counts.length;
    heartbeats = 0;
  }
}
