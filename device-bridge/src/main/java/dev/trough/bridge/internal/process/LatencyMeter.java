package dev.trough.bridge.internal.process;

import dev.trough.bridge.run.Health.Percentiles;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;

/** Times that the sample thread records without waiting, and any other thread reads. */
public final class LatencyMeter {
  /** Longer times count as this one, since a histogram that grew would allocate. */
  private static final long LONGEST_NANOS = TimeUnit.MINUTES.toNanos(1);

  private static final int DIGITS = 2;

  private final SingleWriterRecorder recorder = new SingleWriterRecorder(LONGEST_NANOS, DIGITS);
  private final Histogram total = new Histogram(LONGEST_NANOS, DIGITS);
  private @Nullable Histogram spare;

  void record(long nanos) {
    recorder.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
  }

  public synchronized Percentiles percentiles() {
    spare = recorder.getIntervalHistogram(spare);
    total.add(spare);
    return new Percentiles(micros(50), micros(99), micros(99.9), micros(100));
  }

  private double micros(double percentile) {
    return total.getTotalCount() == 0 ? Double.NaN : total.getValueAtPercentile(percentile) / 1e3;
  }

  public synchronized void reset() {
    spare = recorder.getIntervalHistogram(spare);
    total.reset();
  }
}
