package dev.trough.formats.internal;

import java.util.Arrays;

/**
 * Places clock times on the samples of a recording that has pauses, which are stored end to end.
 */
public final class SegmentTimes {
  private final double rateHz;
  private final long samples;
  private long[] firstSamples = new long[1];
  private double[] startSeconds = new double[1];
  private int segments = 1;

  /** One segment, which starts at {@code firstSeconds}. */
  public SegmentTimes(double rateHz, long samples, double firstSeconds) {
    this.rateHz = rateHz;
    this.samples = samples;
    startSeconds[0] = firstSeconds;
  }

  /** Starts a further segment, after those so far. */
  public void resume(long firstSample, double seconds) {
    if (segments == firstSamples.length) {
      firstSamples = Arrays.copyOf(firstSamples, 2 * segments);
      startSeconds = Arrays.copyOf(startSeconds, 2 * segments);
    }
    firstSamples[segments] = firstSample;
    startSeconds[segments] = seconds;
    segments++;
  }

  /** The nearest sample. A time inside a pause gives the first sample after it. */
  public long sampleAt(double seconds) {
    int found = Arrays.binarySearch(startSeconds, 0, segments, seconds);
    int segment = found >= 0 ? found : Math.max(0, -found - 2);
    long sample = Math.round(firstSamples[segment] + (seconds - startSeconds[segment]) * rateHz);
    return segment + 1 < segments ? Math.min(sample, endSample(segment)) : sample;
  }

  public int segmentOfSample(long sample) {
    int found = Arrays.binarySearch(firstSamples, 0, segments, sample);
    return found >= 0 ? found : -found - 2;
  }

  public long firstSample(int segment) {
    return firstSamples[segment];
  }

  public long endSample(int segment) {
    return segment + 1 < segments ? firstSamples[segment + 1] : samples;
  }
}
