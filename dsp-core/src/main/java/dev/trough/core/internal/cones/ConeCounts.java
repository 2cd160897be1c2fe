package dev.trough.core.internal.cones;

import java.util.Arrays;

/** Running totals of stable frames and new cones, for each channel. */
public final class ConeCounts {
  private final long[] frames;
  private final long[] leadingFrames;
  private final long[] cones;
  private final double[] velocitySums;

  public ConeCounts(int channels) {
    frames = new long[channels];
    leadingFrames = new long[channels];
    cones = new long[channels];
    velocitySums = new double[channels];
  }

  public long frames(int channel) {
    return frames[channel];
  }

  public long cones(int channel) {
    return cones[channel];
  }

  /** The share of stable frames in which the apex led its neighbours; NaN without any. */
  public double leadingShare(int channel) {
    return (double) leadingFrames[channel] / frames[channel];
  }

  /** The mean over the stable frames; NaN without any. */
  public double metresPerSecond(int channel) {
    return frames[channel] == 0 ? Double.NaN : velocitySums[channel] / frames[channel];
  }

  public void add(ConeCounts other) {
    for (int channel = 0; channel < frames.length; channel++) {
      frames[channel] += other.frames[channel];
      leadingFrames[channel] += other.leadingFrames[channel];
      cones[channel] += other.cones[channel];
      velocitySums[channel] += other.velocitySums[channel];
    }
  }

  public void clear() {
    Arrays.fill(frames, 0);
    Arrays.fill(leadingFrames, 0);
    Arrays.fill(cones, 0);
    Arrays.fill(velocitySums, 0);
  }

  void countFrame(int channel, boolean leads, double metresPerSecond) {
    frames[channel]++;
    leadingFrames[channel] += leads ? 1 : 0;
    velocitySums[channel] += metresPerSecond;
  }

  void countCone(int channel) {
    cones[channel]++;
  }
}
