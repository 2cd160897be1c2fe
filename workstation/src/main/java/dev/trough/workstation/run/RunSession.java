package dev.trough.workstation.run;

import dev.trough.analysis.report.StrictJson;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.loop.LiveRun;
import dev.trough.bridge.internal.loop.Preloader;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.run.RunAssembly.Wired;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Takes one run from its options to its summary, on the caller's thread. */
final class RunSession implements AutoCloseable {
  private static final int TICK_MILLIS = 50;
  private static final double LOW_DISK_SECONDS = 600;
  private static final double MILLIS_PER_SECOND = 1e3;

  private final RunOptions options;
  private final List<LiveFeature> features;
  private final Terminal terminal;
  private final RunAssembly assembly;
  private final StatusLine status;
  private final StopSignals signals = new StopSignals(this::requestStop);
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private volatile boolean stopRequested;
  private volatile @Nullable Wired wired;
  private volatile long collectionsAtStart;
  private volatile long collections;
  private volatile double startUpSeconds = Double.NaN;

  RunSession(RunOptions options, List<LiveFeature> features, Terminal terminal) {
    this.options = options;
    this.features = features;
    this.terminal = terminal;
    assembly = new RunAssembly(options, features, terminal);
    status = new StatusLine(terminal);
  }

  RunSummary run(Rig rig) throws IOException, InterruptedException {
    if (!options.source().warmUp().isZero()) {
      Preloader.startEarly();
    }
    Wired ready = assembly.wire(rig, this::sidecarJson);
    wired = ready;
    LiveRun run = ready.run();
    try (run) {
      prepare(ready);
      if (stopRequested) {
        return summary(Map.of());
      }
      for (LiveFeature feature : features) {
        feature.started(run, terminal);
      }
      run.start();
      collectionsAtStart = collectionsSoFar();
      supervise(ready);
      // A slow disk must not keep the trigger lines or the amplifier waiting.
      run.stopReading();
      assembly.closeDevices();
    }
    run.supervise(status::warn);
    return report(run);
  }

  private void prepare(Wired ready) {
    SignalInfo raw = ready.parts().rawInfo();
    Simd.warning().ifPresent(terminal::warn);
    if (!options.outputs().isQuiet()) {
      terminal.err().println(StatusLine.opening(raw));
    }
    // The first JSON loads many classes, which should not happen beside the first samples.
    sidecarJson(new Sidecar.Extent(0, 0, false));
    if (!options.source().warmUp().isZero() && !ready.run().warmUp(options.source().warmUp())) {
      terminal.warn("warm-up ran out of time, so the first seconds may be slow; raise --warm-up");
    }
    Health.Recorder disk = ready.run().health().recorder();
    if (!options.outputs().recordings().isEmpty() && disk.secondsLeft() < LOW_DISK_SECONDS) {
      terminal.warn(
          String.format(
              Locale.ROOT, "the disk has room for only %.0f s; free some", disk.secondsLeft()));
    }
  }

  private void supervise(Wired ready) throws InterruptedException {
    LiveRun run = ready.run();
    boolean running = true;
    while (running) {
      Thread.sleep(TICK_MILLIS);
      if (stopRequested) {
        run.stop();
      }
      running = run.supervise(status::warn);
      if (Double.isNaN(startUpSeconds) && run.health().count(Count.SAMPLES) > 0) {
        startUpSeconds = ManagementFactory.getRuntimeMXBean().getUptime() / MILLIS_PER_SECOND;
      }
      collections = collectionsSoFar() - collectionsAtStart;
      if (ready.mains().isPresent()) {
        ready.mains().get().warning(!running).ifPresent(status::warn);
      }
      if (!options.outputs().isQuiet()) {
        status.update(run::health);
      }
    }
    status.clear();
  }

  private RunSummary report(LiveRun run) throws IOException {
    Map<String, Object> findings = new LinkedHashMap<>();
    RunSummary counted = summary(findings);
    boolean hadSamples = counted.health().count(Count.SAMPLES) > 0;
    if (hadSamples) {
      counted.lines().forEach(terminal.out()::println);
      for (LiveFeature feature : features) {
        findings.putAll(feature.finish(terminal));
      }
    }
    options.outputs().writeSummary(StrictJson.write(counted.document()));
    run.throwIfFailed();
    if (!hadSamples && !stopRequested) {
      throw new BadInputException(
          options.source().uri() + ": no samples came; check that the amplifier is streaming");
    }
    return counted;
  }

  private RunSummary summary(Map<String, Object> findings) {
    Wired ready = Objects.requireNonNull(wired);
    return new RunSummary(
        options.settings(),
        ready.parts().rawInfo(),
        ready.run().health(),
        ready.parts().algorithmicDelaySeconds() * MILLIS_PER_SECOND,
        ready.run().allocatedBytes(),
        collections,
        startUpSeconds,
        findings);
  }

  private String sidecarJson(Sidecar.Extent extent) {
    return StrictJson.write(summary(Map.of("recording", extent)).document());
  }

  private long collectionsSoFar() {
    long count = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      count += collector.getCollectionCount();
    }
    return count;
  }

  private void requestStop() {
    stopRequested = true;
  }

  @Override
  public void close() {
    try (signals) {
      CloseHelper.closeAll(assembly, () -> features.forEach(LiveFeature::close));
    }
  }
}
