package dev.trough.core.internal.spikes;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import java.util.Arrays;

/**
 * The envelope detector on past samples only. It answers twice: {@link #isAboveThreshold()} as soon
 * as an envelope crosses, which is in time to hold a trigger off, and {@link #push} once the
 * envelope has peaked, with the spike's time and strongest channel. Give NaN for a value that is
 * not a measurement.
 */
public final class CausalSpikeDetector implements Stage {
  /** A spike is over when no channel has bettered its peak for this long. */
  private static final double PEAK_WAIT_SECONDS = 0.025;

  /** By then the spike itself lies about halfway back in this much signal. */
  private static final double LOOK_BACK_SECONDS = 0.14;

  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private final CausalEnvelope envelope;
  private final TrailingThreshold thresholds;
  private final RecentInput recent;
  private final int samplesPerCheck;
  private final long mergeSamples;
  private final long peakWaitSamples;

  private final long[] lastAbove;
  private final long[] detections;
  private final boolean[] inSpike;
  private long sample;
  private boolean aboveThreshold;
  private boolean rising;
  private int peakChannel;
  private long peakSample;
  private double peakMicrovolts;

  public CausalSpikeDetector(int channels, double rateHz, SpikeCriteria criteria) {
    SpikeCriteria.checkRate(rateHz);
    envelope = new CausalEnvelope(channels, rateHz, criteria.band());
    samplesPerCheck = Math.max(1, (int) (rateHz / SpikeCriteria.ENVELOPE_RATE_HZ));
    thresholds = new TrailingThreshold(channels, rateHz / samplesPerCheck, criteria);
    recent = new RecentInput(channels, (int) (LOOK_BACK_SECONDS * rateHz / samplesPerCheck));
    mergeSamples = Math.max(samplesPerCheck, Math.round(criteria.mergeSeconds() * rateHz));
    peakWaitSamples = Math.round(PEAK_WAIT_SECONDS * rateHz);
    lastAbove = new long[channels];
    detections = new long[channels];
    inSpike = new boolean[channels];
    reset();
  }

  /** Returns whether a spike has just passed. Its description holds until the next push. */
  public boolean push(Frame microvolts) {
    envelope.push(microvolts);
    sample++;
    if (sample % samplesPerCheck != 0) {
      return false;
    }
    recent.push(microvolts);
    aboveThreshold = false;
    for (int channel = 0; channel < lastAbove.length; channel++) {
      double value = envelope.of(channel);
      if (value > thresholds.of(channel)) {
        noteAbove(channel, value);
      }
      thresholds.add(channel, value);
    }
    thresholds.advance();
    boolean passed = rising && sample - peakSample >= peakWaitSamples;
    if (passed) {
      rising = false;
      Arrays.fill(inSpike, false);
    }
    return passed;
  }

  private void noteAbove(int channel, double value) {
    aboveThreshold = true;
    if (sample - lastAbove[channel] > mergeSamples) {
      detections[channel]++;
      inSpike[channel] = true;
      peakMicrovolts = rising ? peakMicrovolts : 0;
      rising = true;
    }
    lastAbove[channel] = sample;
    if (inSpike[channel] && value > peakMicrovolts) {
      peakMicrovolts = value;
      peakChannel = channel;
      peakSample = sample;
    }
  }

  public boolean isAboveThreshold() {
    return aboveThreshold;
  }

  /** The channel on which the spike's envelope was largest. */
  public int spikeChannel() {
    return peakChannel;
  }

  /** How many samples before the latest one the spike peaked. */
  public long spikeAgeSamples() {
    return (long) samplesPerCheck * recent.ageOfPeak(peakChannel);
  }

  /** How often this channel has crossed its threshold, merged crossings aside. */
  public long detections(int channel) {
    return detections[channel];
  }

  @Override
  public int delaySamples() {
    return envelope.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return envelope.warmUpSamples() + samplesPerCheck * thresholds.valuesNeeded();
  }

  @Override
  public long memoryBytes() {
    return envelope.memoryBytes()
        + thresholds.memoryBytes()
        + recent.memoryBytes()
        + (2L * Long.BYTES + 1) * inSpike.length;
  }

  @Override
  public void reset() {
    envelope.reset();
    thresholds.reset();
    Arrays.fill(lastAbove, LONG_AGO);
    Arrays.fill(detections, 0);
    Arrays.fill(inSpike, false);
    sample = 0;
    aboveThreshold = false;
    rising = false;
  }

  /**
   * The last few frames. A causal envelope peaks late, and the later the wider the spike, so the
   * spike's time is read from the signal itself.
   */
  private static final class RecentInput {
    private final float[][] frames;
    private int newest;

    RecentInput(int channels, int length) {
      frames = new float[length][channels];
    }

    void push(Frame microvolts) {
      newest = (newest + 1) % frames.length;
      microvolts.copyTo(frames[newest], 0);
    }

    /** How many pushes ago the channel lay farthest from the line between its oldest and newest. */
    int ageOfPeak(int channel) {
      int oldest = frames.length - 1;
      float slope = (at(oldest, channel) - at(0, channel)) / oldest;
      int peakAge = 0;
      float farthest = 0;
      for (int age = 1; age < oldest; age++) {
        float distance = Math.abs(at(age, channel) - at(0, channel) - slope * age);
        if (distance > farthest) {
          farthest = distance;
          peakAge = age;
        }
      }
      return peakAge;
    }

    long memoryBytes() {
      return (long) Float.BYTES * frames.length * frames[0].length;
    }

    private float at(int age, int channel) {
      return frames[Math.floorMod(newest - age, frames.length)][channel];
    }
  }
}
