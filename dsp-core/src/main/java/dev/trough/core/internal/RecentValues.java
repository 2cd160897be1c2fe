package dev.trough.core.internal;

import java.util.Arrays;

/** Exact percentiles of the latest values of a slow series, such as an amplitude. */
public final class RecentValues {
  private static final double VALUES_PER_SECOND = 10;

  private final int samplesPerValue;
  private final int leastCount;
  private final float[] byAge;
  private final float[] sorted;
  private int samples;
  private int count;
  private int next;

  public RecentValues(double rateHz, double leastSeconds, double mostSeconds) {
    samplesPerValue = (int) Math.round(rateHz / VALUES_PER_SECOND);
    leastCount = (int) (leastSeconds * VALUES_PER_SECOND);
    byAge = new float[(int) (mostSeconds * VALUES_PER_SECOND)];
    sorted = new float[byAge.length];
  }

  /** Takes a finite value for each sample, and keeps ten a second. */
  public void push(float value) {
    if (++samples < samplesPerValue) {
      return;
    }
    samples = 0;
    if (count == byAge.length) {
      int oldest = Arrays.binarySearch(sorted, 0, count, byAge[next]);
      System.arraycopy(sorted, oldest + 1, sorted, oldest, --count - oldest);
    }
    int found = Arrays.binarySearch(sorted, 0, count, value);
    int place = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
    sorted[place] = value;
    byAge[next] = value;
    next = (next + 1) % byAge.length;
  }

  /** NaN until there are enough values. */
  public double percentile(double percent) {
    return count < leastCount ? Double.NaN : sorted[(int) Math.round(percent / 100 * (count - 1))];
  }

  public long memoryBytes() {
    return 2L * Float.BYTES * byAge.length;
  }

  public void reset() {
    samples = 0;
    count = 0;
    next = 0;
  }
}
