package dev.trough.core.internal.cones;

import java.util.Arrays;

/** Running totals of stable frames and new cones, for each channel. */
public final class ConeCounts {
  private final double[] seconds;
  private final long[] frames;
  private final long[] leadingFrames;
  private final long[] cones;
  private final double[] velocitySums;

  public ConeCounts(int channels) {
    seconds = new double[channels];
    frames = new long[channels];
    leadingFrames = new long[channels];
    cones = new long[channels];
    velocitySums = new double[channels];
  }

  /** For how long the channel and all its neighbours had a phase; 0 on an edge. */
  public double secondsExamined(int channel) {
    return seconds[channel];
  }

  /** Stable frames for each second examined; NaN when there was none. */
  public double framesPerSecond(int channel) {
    return frames[channel] / seconds[channel];
  }

  /** New cones for each second examined; NaN when there was none. */
  public double conesPerSecond(int channel) {
    return cones[channel] / seconds[channel];
  }

  public long totalCones() {
    long total = 0;
    for (long count : cones) {
      total += count;
    }
    return total;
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
      seconds[channel] += other.seconds[channel];
      frames[channel] += other.frames[channel];
      leadingFrames[channel] += other.leadingFrames[channel];
      cones[channel] += other.cones[channel];
      velocitySums[channel] += other.velocitySums[channel];
    }
  }

  public void clear() {
    Arrays.fill(seconds, 0);
    Arrays.fill(frames, 0);
    Arrays.fill(leadingFrames, 0);
    Arrays.fill(cones, 0);
    Arrays.fill(velocitySums, 0);
  }

  void countExamined(int channel, double duration) {
    seconds[channel] += duration;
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
