package dev.trough.bench.pac;

import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.spectral.SlidingCoupling;
import dev.trough.core.internal.spectral.SlidingExponent;
import dev.trough.fixtures.SyntheticEeg;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;

/** What one sample costs in the live stages, beside what it would wait if the work came at once. */
final class SlidingCost {
  private static final int CHANNELS = 64;
  private static final int RATE_HZ = 1000;
  private static final int SECONDS = 60;
  private static final double NANOS_PER_MICRO = 1000;

  private SlidingCost() {}

  static void print() {
    System.out.println();
    System.out.println("| 64 channels at 1 kHz | p50 | p99 | p99.9 | A second's work |");
    System.out.println("|---|---|---|---|---|");
    measure("Exponent", new SlidingExponent(CHANNELS, RATE_HZ, 4, new Band(10, 100))::push);
    measure(
        "Coupling",
        new SlidingCoupling(CHANNELS, RATE_HZ, new Band(8, 12), new Band(70, 150), 15)::push);
  }

  private static void measure(String name, Consumer<Frame> push) {
    float[] frames = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(SECONDS * RATE_HZ);
    var _ = nanosPerPush(frames, push);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long startNanos = clock.getCurrentThreadCpuTime();
    Histogram nanos = nanosPerPush(frames, push);
    long workNanos = clock.getCurrentThreadCpuTime() - startNanos;
    System.out.println(
        Text.format(
            "| %s | %.1f µs | %.1f µs | %.1f µs | %.0f µs |",
            name,
            nanos.getValueAtPercentile(50) / NANOS_PER_MICRO,
            nanos.getValueAtPercentile(99) / NANOS_PER_MICRO,
            nanos.getValueAtPercentile(99.9) / NANOS_PER_MICRO,
            workNanos / NANOS_PER_MICRO / SECONDS));
  }

  private static Histogram nanosPerPush(float[] frames, Consumer<Frame> push) {
    Histogram nanos = new Histogram(3);
    Frame frame = new Frame(CHANNELS);
    for (int offset = 0; offset < frames.length; offset += CHANNELS) {
      frame.copyFrom(frames, offset);
      long startNanos = System.nanoTime();
      push.accept(frame);
      nanos.recordValue(System.nanoTime() - startNanos);
    }
    return nanos;
  }
}
