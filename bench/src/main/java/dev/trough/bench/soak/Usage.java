package dev.trough.bench.soak;

import com.sun.management.OperatingSystemMXBean;
import dev.trough.bridge.run.RunControl;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.SleepingMillisIdleStrategy;

/** Samples this process's CPU time and memory every second of a run. Linux only. */
final class Usage implements Agent {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final double PAGES_PER_MEGABYTE = 1e6 / 4096;

  /** The compiler and the page cache are still settling in the first tenth. */
  private static final int SETTLING_SHARE = 10;

  private record Reading(
      long wallNanos,
      long cpuNanos,
      double residentMegabytes,
      double heapMegabytes,
      double signalSeconds) {}

  private final List<Reading> readings = new ArrayList<>();
  private final OperatingSystemMXBean system =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
  private final AgentRunner runner =
      new AgentRunner(new SleepingMillisIdleStrategy(10), Throwable::printStackTrace, null, this);
  private DoubleSupplier signalSeconds = () -> 0;

  /** Samples until {@link #stop}. */
  void watch(RunControl run) {
    signalSeconds = () -> run.health().seconds();
    AgentRunner.startOnThread(runner, Thread.ofPlatform().daemon().factory());
  }

  void stop() {
    runner.close();
  }

  @Override
  public int doWork() throws IOException {
    long nowNanos = System.nanoTime();
    if (readings.isEmpty() || nowNanos - readings.getLast().wallNanos() >= PERIOD_NANOS) {
      String residentPages = Files.readString(Path.of("/proc/self/statm")).split(" ", -1)[1];
      Runtime heap = Runtime.getRuntime();
      readings.add(
          new Reading(
              nowNanos,
              system.getProcessCpuTime(),
              Long.parseLong(residentPages) / PAGES_PER_MEGABYTE,
              (double) (heap.totalMemory() - heap.freeMemory()) / 1e6,
              signalSeconds.getAsDouble()));
    }
    return 0;
  }

  double percentOfACore() {
    return 100.0 * (double) (last().cpuNanos() - settled().cpuNanos()) / wallNanos();
  }

  /** How far the timeline fell behind the clock. */
  double lagSeconds() {
    return wallNanos() / PERIOD_NANOS - (last().signalSeconds() - settled().signalSeconds());
  }

  double[] residentMegabytes() {
    return new double[] {settled().residentMegabytes(), last().residentMegabytes()};
  }

  double[] heapMegabytes() {
    return new double[] {settled().heapMegabytes(), last().heapMegabytes()};
  }

  private double wallNanos() {
    return (double) (last().wallNanos() - settled().wallNanos());
  }

  private Reading settled() {
    return readings.get(1 + readings.size() / SETTLING_SHARE);
  }

  /** The very last ones may have been taken while the files were closing. */
  private Reading last() {
    double endSeconds = readings.getLast().signalSeconds();
    return readings.reversed().stream()
        .filter(reading -> reading.signalSeconds() < endSeconds)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String roleName() {
    return "usage";
  }
}
