package dev.trough.core.internal.mr;

import java.util.Arrays;
import java.util.List;

/** What live cleaning is doing, copied out for display. It is filled again and again. */
public final class MrStatus {
  /** A TR this near a whole number of samples means that the clocks are locked. */
  private static final double LOCKED_SAMPLES = 0.01;

  /** Everything that is counted. */
  public enum Count {
    SCANS,
    VOLUMES,
    MOVEMENTS,
    REALIGNMENTS,
    MISSING_TRIGGERS,
    EXTRA_TRIGGERS,
    SATURATED_SAMPLES,
    BLANKED_SAMPLES,
    HEARTBEATS
  }

  public static final List<Count> COUNTS = List.of(Count.values());

  final float[] residualMicrovolts;
  MrState state = MrState.WAITING;
  int templateVolumes;
  double periodSamples = Double.NaN;
  boolean triggersInStep;
  boolean triggerSeen;
  double triggerIntervalSeconds;
  int pulseChannels;
  private final long[] counts = new long[COUNTS.size()];

  public MrStatus(int channels) {
    residualMicrovolts = new float[channels];
    Arrays.fill(residualMicrovolts, Float.NaN);
  }

  void set(Count count, long value) {
    counts[COUNTS.indexOf(count)] = value;
  }

  public long count(Count count) {
    return counts[COUNTS.indexOf(count)];
  }

  public MrState state() {
    return state;
  }

  public int templateVolumes() {
    return templateVolumes;
  }

  /** The TR in input samples, as measured; NaN between scans. */
  public double periodSamples() {
    return periodSamples;
  }

  public boolean isClockLocked() {
    return Math.abs(periodSamples - Math.rint(periodSamples)) < LOCKED_SAMPLES;
  }

  public boolean areTriggersInStep() {
    return triggersInStep;
  }

  public boolean wasTriggerSeen() {
    return triggerSeen;
  }

  /** Between the last two triggers that could be volumes; 0 before there are two. */
  public double triggerIntervalSeconds() {
    return triggerIntervalSeconds;
  }

  /** The RMS, above about 50 Hz, of what is left and repeats with the volumes; NaN if unknown. */
  public float residualMicrovolts(int channel) {
    return residualMicrovolts[channel];
  }

  /** From how many channels a pulse artefact is being subtracted. */
  public int pulseChannels() {
    return pulseChannels;
  }
}
