package dev.trough.bridge.internal.intake;

/** The newest few (sample, time) points, and lines that pass under them all. */
final class LowerHull {
  private final long[] samples;
  private final double[] nanos;
  private final int[] corners;
  private final double[] clearances;
  private int size;

  LowerHull(int capacity) {
    samples = new long[capacity];
    nanos = new double[capacity];
    corners = new int[capacity];
    clearances = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  /** Samples must rise from call to call. The oldest point makes room. */
  void add(long sample, double timeNanos) {
    int dropped = size / samples.length;
    size -= dropped;
    System.arraycopy(samples, dropped, samples, 0, size);
    System.arraycopy(nanos, dropped, nanos, 0, size);
    samples[size] = sample;
    nanos[size++] = timeNanos;
  }

  /** The slope of the line under all points that is nearest to them in sum. Needs two points. */
  double slopeAtMean() {
    int count = 0;
    double meanSample = 0;
    for (int point = 0; point < size; point++) {
      while (count >= 2
          && slope(corners[count - 2], corners[count - 1]) >= slope(corners[count - 1], point)) {
        count--;
      }
      corners[count++] = point;
      meanSample += (double) samples[point] / size;
    }
    int right = 1;
    while (samples[corners[right]] < meanSample) {
      right++;
    }
    return slope(corners[right - 1], corners[right]);
  }

  /** The time at {@code sample} on the highest line of this slope that no point lies under. */
  double supportAt(long sample, double nanosPerSample) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int point = 0; point < size; point++) {
      lowest = Math.min(lowest, nanos[point] + (double) (sample - samples[point]) * nanosPerSample);
    }
    return lowest;
  }

  /** How far the median point lies above the highest line of this slope that passes under all. */
  double medianClearance(double nanosPerSample) {
    double lineNanos = supportAt(samples[0], nanosPerSample);
    for (int point = 0; point < size; point++) {
      double clearance =
          nanos[point] - lineNanos - (double) (samples[point] - samples[0]) * nanosPerSample;
      // By insertion, since the library's sort may allocate.
      int slot = point;
      for (; slot > 0 && clearances[slot - 1] > clearance; slot--) {
        clearances[slot] = clearances[slot - 1];
      }
      clearances[slot] = clearance;
    }
    return clearances[size / 2];
  }

  /** The samples from the oldest point to the newest. */
  long span() {
    return samples[size - 1] - samples[0];
  }

  private double slope(int from, int to) {
    return (nanos[to] - nanos[from]) / (double) (samples[to] - samples[from]);
  }
}
