package dev.trough.bridge.internal.stages;

import dev.trough.core.Frame;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The latest values of a slow signal. The sample thread adds to it without waiting; a reader looks
 * only at rows that will not be written again for many renewals.
 */
final class ChannelTrend {
  private static final int ROWS_SHOWN = 240;
  private static final int ROWS = 256;

  private final float[][] values;
  private final double[] seconds = new double[ROWS];
  private volatile long count;

  /** One channel's values, and when each appeared. */
  record Course(double[] seconds, double[] values) {}

  ChannelTrend(int channels) {
    values = new float[ROWS][channels];
  }

  void add(double atSeconds, Frame frame) {
    long added = count;
    frame.copyTo(values[row(added)], 0);
    seconds[row(added)] = atSeconds;
    count = added + 1;
  }

  void clear() {
    count = 0;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Of every channel; NaN before the first. */
  double[] latest() {
    long added = count;
    double[] latest = new double[values[0].length];
    Arrays.setAll(latest, channel -> added == 0 ? Double.NaN : values[row(added - 1)][channel]);
    return latest;
  }

  Course course(int channel) {
    long end = count;
    long start = Math.max(0, end - ROWS_SHOWN);
    return new Course(
        LongStream.range(start, end).mapToDouble(index -> seconds[row(index)]).toArray(),
        LongStream.range(start, end).mapToDouble(index -> values[row(index)][channel]).toArray());
  }

  private static int row(long index) {
    return (int) (index % ROWS);
  }
}
