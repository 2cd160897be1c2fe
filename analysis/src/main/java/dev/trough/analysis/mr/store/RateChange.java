package dev.trough.analysis.mr.store;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.core.filter.FirDesign;
import java.util.Arrays;

/** Reads a trace at another rate, a stretch at a time and without shifting it. */
public final class RateChange {
  private static final double FLAT_SHARE_OF_RATE = 0.42;
  private static final double ATTENUATION_DB = 80;

  private final double step;
  private final double[] taps;

  /** A high-pass of 0 Hz is none; any other is 6 dB down at half its frequency. */
  public RateChange(double fromHz, double toHz, double highPassHz) {
    step = fromHz / toHz;
    double[] lowPass =
        step > 1
            ? FirDesign.lowPass(fromHz, FLAT_SHARE_OF_RATE * toHz, toHz / 2, ATTENUATION_DB)
            : new double[] {1};
    taps =
        highPassHz > 0
            ? Filtering.convolve(FirDesign.highPass(fromHz, highPassHz, highPassHz), lowPass)
            : lowPass;
  }

  /** {@code count} values at the new rate, the first of them at {@code position} in the trace. */
  public double[] read(DiskTrace trace, double position, int count) {
    int start = (int) Math.floor(position) - ArrayMath.REACH;
    int length = (int) (count * step) + 2 * ArrayMath.REACH + 2;
    double[] filtered = trace.readFiltered(start, length, taps);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      double point = position - start + i * step;
      values[i] = point == (int) point ? filtered[(int) point] : ArrayMath.at(filtered, point);
    }
    return values;
  }

  /** As {@link #read}, for trigger codes: the highest one that each new sample covers. */
  public double[] readCodes(DiskTrace trace, double position, int count) {
    double[] codes = trace.read((int) position, (int) (count * step) + 2);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      int from = (int) (i * step);
      int to = Math.max(from + 1, (int) ((i + 1) * step));
      values[i] = Arrays.stream(codes, from, to).max().orElseThrow();
    }
    return values;
  }
}
