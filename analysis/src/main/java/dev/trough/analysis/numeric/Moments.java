package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/** The mean and spread of the finite values among those added. */
public final class Moments {
  private long count;
  private double origin;
  private double sum;
  private double squares;

  public void add(double value) {
    if (Double.isFinite(value)) {
      // Sums about the first value keep their precision under any offset.
      origin = count == 0 ? value : origin;
      count++;
      sum += value - origin;
      squares += (value - origin) * (value - origin);
    }
  }

  public static Moments of(Samples signal, List<Span> stretches) {
    Moments moments = new Moments();
    for (Span stretch : stretches) {
      for (Span block : Samples.blocks(stretch)) {
        for (double value : signal.read(block)) {
          moments.add(value);
        }
      }
    }
    return moments;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return origin + sum / count;
  }

  /** With n − 1 in the denominator. */
  public double standardDeviation() {
    return count < 2
        ? Double.NaN
        : Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
  }

  public double standardError() {
    return standardDeviation() / Math.sqrt((double) count);
  }
}
