package dev.trough.formats.internal;

import dev.trough.formats.internal.stretch.Stretch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The time of every sample, kept on disk, and the pauses that those times reveal. */
public final class TimeStamps implements Closeable {
  private static final int HELD_STAMPS = 1024;

  /** Steps are summarised over blocks, which are long enough to hold a device's whole burst. */
  private static final int BLOCK_STEPS = 256;

  private static final int LEAST_BLOCKS = 5;
  private static final int MOST_BLOCKS = 4096;
  private static final double EVEN_STEP_RATIO = 1.05;
  private static final double EVEN_GAP_RATIO = 1.6;
  private static final double JITTERY_GAP_RATIO = 5;
  private static final double LEAST_JITTERY_GAP_SECONDS = 0.1;
  private static final double CERTAIN_GAP_SECONDS = 1;

  /** Medians over blocks of the mean step and the longest step. */
  private record Steps(double meanSeconds, double longestSeconds) {}

  private final Spool spool = new Spool();
  private final ByteBuffer held;
  private long count;
  private long heldFrom;
  private long heldEnd;

  public TimeStamps() throws IOException {
    held = spool.values(SampleType.FLOAT64).newBuffer(HELD_STAMPS);
  }

  public void add(double seconds) throws IOException {
    spool.addDouble(seconds);
    count++;
  }

  public long count() {
    return count;
  }

  public double seconds(long sample) throws IOException {
    if (sample < heldFrom || sample >= heldEnd) {
      heldFrom = Math.max(0, sample - 1);
      heldEnd = Math.min(count, heldFrom + HELD_STAMPS);
      spool.values(SampleType.FLOAT64).fill(held, heldFrom, (int) (heldEnd - heldFrom));
    }
    return held.getDouble((int) (sample - heldFrom) * Double.BYTES);
  }

  /** Cuts the samples wherever time jumps, either way, by more than the usual jitter, for good. */
  public List<Stretch> runs() throws IOException {
    Steps usual = usualSteps();
    double period = usual.meanSeconds();
    boolean even = usual.longestSeconds() < EVEN_STEP_RATIO * period;
    double jittery =
        Math.clamp(
            JITTERY_GAP_RATIO * usual.longestSeconds(),
            LEAST_JITTERY_GAP_SECONDS,
            CERTAIN_GAP_SECONDS);
    double gap = Math.max(EVEN_GAP_RATIO * usual.longestSeconds(), even ? 0 : jittery);
    List<Stretch> runs = new ArrayList<>();
    long first = 0;
    for (long sample = 1; sample < count && runs.size() < Limits.MAX_MARKERS; sample++) {
      double step = stepTo(sample);
      if (Math.abs(step) > gap && persists(sample, step - period, period)) {
        runs.add(new Stretch(first, sample));
        first = sample;
      }
    }
    runs.add(new Stretch(first, count));
    return runs;
  }

  /** The rate within the runs; NaN if they show none. */
  public double rateHz(List<Stretch> runs) throws IOException {
    double spanSeconds = 0;
    for (Stretch run : runs) {
      spanSeconds += seconds(run.end() - 1) - seconds(run.start());
    }
    return spanSeconds > 0 ? (count - runs.size()) / spanSeconds : Double.NaN;
  }

  /** How much the steps within the runs vary, which bounds the error of any one stamp. */
  public double jitterSeconds(List<Stretch> runs) throws IOException {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = Double.NEGATIVE_INFINITY;
    for (Stretch run : runs) {
      for (long sample = run.start() + 1; sample < run.end(); sample++) {
        double step = stepTo(sample);
        shortest = Math.min(shortest, step);
        longest = Math.max(longest, step);
      }
    }
    return Math.max(0, longest - shortest);
  }

  /** Whether a jump is a lasting shift, and not a delay or the catching up after one. */
  private boolean persists(long sample, double jumpSeconds, double period) throws IOException {
    if (Math.abs(jumpSeconds) > CERTAIN_GAP_SECONDS) {
      return true;
    }
    // Delayed samples arrive in a burst, which holds as many as the delay was long.
    long reach = (long) Math.ceil(Math.abs(jumpSeconds) / period);
    if (jumpSeconds < 0) {
      long earlier = Math.max(0, sample - 1 - Math.clamp(reach / 2, 0, count));
      return (seconds(sample) - seconds(earlier) - (sample - earlier) * period) / jumpSeconds > 0.5;
    }
    long later = Math.min(count - 1, sample + Math.clamp(reach, 0, count));
    double lag = seconds(later) - seconds(sample - 1) - (later - sample + 1) * period;
    return lag / jumpSeconds > 0.5;
  }

  private double stepTo(long sample) throws IOException {
    double before = seconds(sample - 1);
    return seconds(sample) - before;
  }

  private Steps usualSteps() throws IOException {
    long length = Math.clamp((count - 1) / LEAST_BLOCKS, 1, BLOCK_STEPS);
    long stride = Math.max(length, count / MOST_BLOCKS);
    DoubleStream.Builder means = DoubleStream.builder();
    DoubleStream.Builder longests = DoubleStream.builder();
    for (long first = 0; first + length < count; first += stride) {
      double[] steps = new double[(int) length];
      for (int i = 0; i < length; i++) {
        steps[i] = stepTo(first + i + 1);
      }
      means.add(DoubleStream.of(steps).filter(step -> step >= 0).average().orElse(0));
      longests.add(DoubleStream.of(steps).max().orElse(0));
    }
    return new Steps(median(means.build()), median(longests.build()));
  }

  /** NaN for no values. */
  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int size = sorted.length;
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
