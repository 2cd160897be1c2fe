package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.bridge.internal.engine.Crew.Shift;
import dev.trough.bridge.internal.process.ElectrodeMarks;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Watches a run, and ends it. It does so on its own thread, so a caller or a terminal that is stuck
 * cannot keep a stimulator connected or a recording open.
 */
final class Supervisor implements Agent {
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long CLOSING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final Duration BRIEF = Duration.ofSeconds(1);
  private static final Duration DEVICE_PATIENCE = Duration.ofSeconds(2);
  private static final Duration DISK_PATIENCE = Duration.ofSeconds(10);
  private static final double MILLIS_PER_SECOND = 1e3;
  private static final String DRIVER_STUCK =
      "the amplifier's driver is stuck in poll, so nothing more is recorded; restart the device,"
          + " and let its driver wait 100 ms at most";

  private final RunPlan plan;
  private final Crew crew;
  private final RunContext context;
  private final Messenger messenger;
  private final BooleanSupplier stopRequested;
  private final ErrorHandler fail;

  /** ZGC counts each collection's pauses as well. */
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(bean -> !bean.getName().endsWith("Pauses"))
          .toList();

  private final Map<String, Object> findings = Collections.synchronizedMap(new LinkedHashMap<>());
  private final List<String> remarks = new CopyOnWriteArrayList<>();

  private volatile @Nullable Wiring wiring;
  private volatile boolean started;
  private volatile boolean ended;
  private volatile long allocatedBytes;
  private volatile long collections;
  private volatile double startUpSeconds = Double.NaN;
  private volatile Workers.@Nullable Worker worker;
  private @Nullable Watchdog watchdog;
  private @Nullable Shutdown shutdown;
  private boolean ready;
  private boolean hasSaidReady;
  private long seenPollNanos;
  private long stuckNanos;
  private long bytesAtReady;
  private long collectionsAtReady;

  Supervisor(
      RunPlan plan,
      Crew crew,
      RunContext context,
      Messenger messenger,
      BooleanSupplier stopRequested,
      ErrorHandler fail) {
    this.plan = plan;
    this.crew = crew;
    this.context = context;
    this.messenger = messenger;
    this.stopRequested = stopRequested;
    this.fail = fail;
  }

  void watch(Wiring wired, Workers workers) {
    watchdog = new Watchdog(wired.source(), wired.processing(), wired.outputs().recorders, context);
    wiring = wired;
    worker = workers.start(this, NoOpIdleStrategy.INSTANCE, false, fail);
  }

  /** No thread will be started from the caller's any more, so the run may now be ended. */
  void onStarted() {
    started = true;
  }

  /** Closes what a failed start has opened, on the caller's thread. */
  void abandon(@Nullable Source source, Workers workers) {
    Workers.Worker running = worker;
    if (running != null) {
      running.finish();
    }
    workers.await(
        new Shutdown(phases(source, false), context.clock())::step, Duration.ofMinutes(1));
    ended = true;
  }

  boolean hasEnded() {
    return ended;
  }

  @Override
  public int doWork() {
    Wiring wired = Objects.requireNonNull(wiring);
    Source source = wired.source();
    if (shutdown == null) {
      try {
        measure(wired);
        watchDriver(source);
        Objects.requireNonNull(watchdog).check(ready, false);
      } catch (RuntimeException thrown) {
        fail.onError(thrown); // This thread must live on to end the run.
      }
      boolean isOver =
          source.intake.link() == Health.LinkState.ENDED
              && (source.backlog.isEmpty() || !source.amplifier.isReplay());
      if (started && !ended && (isOver || stopRequested.getAsBoolean())) {
        shutdown = new Shutdown(phases(source, true), context.clock());
      }
    }
    if (shutdown != null && shutdown.step()) {
      Objects.requireNonNull(worker).finish();
    }
    context.clock().park(shutdown == null ? WATCH_NANOS : CLOSING_NANOS);
    return 1;
  }

  @Override
  public void onClose() {
    ended |= started;
  }

  @Override
  public String roleName() {
    return "supervisor";
  }

  /**
   * A driver that hangs keeps the intake from warning, and from ending the run when it is due.
   * Turns are counted, and not the clock's time, which would blame the driver for a pause of the
   * process.
   */
  private void watchDriver(Source source) {
    long pollNanos = source.intake.lastPollNanos();
    boolean isStuck = source.intake.isReading() && pollNanos == seenPollNanos;
    seenPollNanos = pollNanos;
    stuckNanos = isStuck ? stuckNanos + WATCH_NANOS : 0;
    if (stuckNanos < DEVICE_PATIENCE.toNanos() || source.amplifier.isReplay()) {
      return;
    }
    context.notices().post(DRIVER_STUCK);
    double seconds = (double) context.counter(Count.SAMPLES).get() / source.info.rateHz();
    Duration due = Duration.ofMillis(Math.round(seconds * MILLIS_PER_SECOND)).plusNanos(stuckNanos);
    if (plan.length().filter(length -> due.compareTo(length) > 0).isPresent()) {
      failWith(DRIVER_STUCK);
    }
  }

  private void measure(Wiring wired) {
    long collectionsSoFar = 0;
    for (int index = 0; index < collectors.size(); index++) {
      collectionsSoFar += collectors.get(index).getCollectionCount();
    }
    if (!ready && wired.source().sampleAgent.hasCaughtUp()) {
      ready = true;
      bytesAtReady = crew.allocatedBytes();
      collectionsAtReady = collectionsSoFar;
      startUpSeconds = ManagementFactory.getRuntimeMXBean().getUptime() / MILLIS_PER_SECOND;
    }
    if (ready
        && !hasSaidReady
        && wired.processing().processor.failure() == null
        && !wired.outputs().recorders.hasFailed()) {
      hasSaidReady = true;
      messenger.onReady();
    }
    if (ready) {
      allocatedBytes = Math.max(allocatedBytes, crew.allocatedBytes() - bytesAtReady);
      collections = collectionsSoFar - collectionsAtReady;
      wired.processing().coldCode.check(allocatedBytes, wired.processing().processor.rawSamples());
    }
  }

  private List<Shutdown.Phase> phases(@Nullable Source source, boolean hasRun) {
    Wiring wired = wiring;
    Triggering triggering = wired == null ? null : wired.processing().triggering;
    LongSupplier processed = () -> wired == null ? 0 : wired.processing().processor.rawSamples();
    LongSupplier written = () -> wired == null ? 0 : wired.outputs().recorders.progress();
    boolean isRead = source != null && source.intake.isStarted();
    Runnable nothing = () -> {};
    return List.of(
        new Shutdown.Phase(
            () -> quiet(source, triggering),
            () ->
                (!isRead || Objects.requireNonNull(source).intake.link() == Health.LinkState.ENDED)
                    && (triggering == null || !triggering.isPulsing()),
            () -> 0,
            DEVICE_PATIENCE,
            () -> Optional.ofNullable(source).ifPresent(Source::abandonIfStuck)),
        finishing(Shift.WIRES, () -> 0, BRIEF, () -> giveUpOnWires(source, triggering)),
        finishing(Shift.KEEPERS, () -> 0, DEVICE_PATIENCE, nothing),
        new Shutdown.Phase(
            nothing,
            () -> !hasRun || source == null || source.backlog.isEmpty(),
            processed,
            DEVICE_PATIENCE,
            nothing),
        finishing(
            Shift.PROCESSING,
            processed,
            DEVICE_PATIENCE,
            () ->
                failWith(
                    isRead && Objects.requireNonNull(source).intake.isReading()
                        ? DRIVER_STUCK
                        : "a stage is stuck, so the output ends early; the raw recording is"
                            + " whole")),
        finishing(Shift.READERS, () -> 0, DEVICE_PATIENCE, nothing),
        finishing(
            Shift.RECORDERS,
            written,
            DISK_PATIENCE,
            () ->
                failWith(
                    "the disk does not answer, so the end of the recording is missing; check it")),
        new Shutdown.Phase(
            () -> askFeatures(hasRun ? wired : null),
            () -> crew.isDone(Shift.REPORTERS),
            () -> 0,
            DEVICE_PATIENCE,
            () -> context.notices().post("a feature did not finish, so its findings are missing")),
        new Shutdown.Phase(
            () -> crew.send(Shift.SUMMARY, "summary", () -> conclude(wired, hasRun)),
            () -> crew.isDone(Shift.SUMMARY),
            () -> 0,
            DEVICE_PATIENCE,
            () -> failWith("the summary could not be written in time; check the disk")),
        finishing(Shift.MESSENGER, () -> 0, BRIEF, nothing));
  }

  private Shutdown.Phase finishing(
      Shift shift, LongSupplier progress, Duration patience, Runnable ifStuck) {
    BooleanSupplier isDone =
        () -> {
          // Again and again, since a warm-up that ends late still starts its threads.
          crew.finish(shift);
          return crew.isDone(shift);
        };
    return new Shutdown.Phase(() -> {}, isDone, progress, patience, ifStuck);
  }

  private static void quiet(@Nullable Source source, @Nullable Triggering triggering) {
    if (triggering != null) {
      triggering.stop();
    }
    if (source != null) {
      source.intake.requestStop();
    }
  }

  private static void giveUpOnWires(@Nullable Source source, @Nullable Triggering triggering) {
    if (triggering != null) {
      triggering.pulses().giveUp();
    }
    if (source != null) {
      source.abandonIfStuck();
    }
  }

  private void failWith(String causeAndCure) {
    fail.onError(new IOException(causeAndCure));
  }

  private void askFeatures(@Nullable Wiring wired) {
    if (wired != null && context.counter(Count.SAMPLES).get() > 0) {
      crew.send(Shift.REPORTERS, "findings", () -> wired.processing().reporters.forEach(this::ask));
    }
  }

  private void ask(Consumer<LiveSetup.Conclusion> reporter) {
    try {
      reporter.accept(new Collector());
    } catch (RuntimeException | LinkageError thrown) {
      context.notices().post("a feature's findings are missing, since it threw " + thrown);
    }
  }

  private void conclude(@Nullable Wiring wired, boolean hasRun) throws IOException {
    if (wired == null) {
      return;
    }
    CloseHelper.close(wired.outputs().lsl);
    if (!hasRun) {
      return;
    }
    Objects.requireNonNull(watchdog).check(ready, true);
    Triggering triggering = wired.processing().triggering;
    if (triggering != null && triggering.line().mayBeHigh()) {
      failWith("the trigger lines could not be lowered, and may still be high; reset the box");
    }

    Optional<Path> file = plan.summaryFile();
    if (file.isPresent()) {
      StagedFiles.writeText(Destination.of(file.get(), plan.overwrites()), summary().toJson());
    }
  }

  RunSummary summary() {
    synchronized (findings) {
      return summary(new LinkedHashMap<>(findings));
    }
  }

  String sidecar(Sidecar.Extent extent) {
    return summary(new LinkedHashMap<>(Map.of("recording", extent))).toJson();
  }

  private RunSummary summary(Map<String, Object> entries) {
    Wiring wired = Objects.requireNonNull(wiring, "the run has not started");
    Map<String, ElectrodeMarks.Faults> faults = wired.processing().electrodeMarks.faults();
    entries.put("badElectrodes", faults);
    entries.put("markedChannels", wired.processing().electrodeMarks.verdicts());
    if (!wired.processing().neighbours.byLabel().isEmpty()) {
      entries.put("neighbours", wired.processing().neighbours.byLabel());
    }
    Triggering triggering = wired.processing().triggering;
    if (triggering != null && !triggering.steering().describe().isEmpty()) {
      entries.put("protocol", triggering.steering().describe());
    }
    List<String> lines = new ArrayList<>(remarks);
    if (!faults.isEmpty()) {
      lines.addFirst(ElectrodeMarks.describe(faults));
    }
    return new RunSummary(
        plan.notes(),
        wired.source().info,
        wired.health(context),
        wired.processing().algorithmicDelaySeconds() * MILLIS_PER_SECOND,
        allocatedBytes,
        collections,
        wired.source().sampleAgent.longestStallMillis(),
        startUpSeconds,
        entries,
        lines);
  }

  private final class Collector implements LiveSetup.Conclusion {
    @Override
    public void put(String key, Object value) {
      StrictJson.compact(value); // If it is unfit, better now than when the summary is written.
      findings.put(key, value);
    }

    @Override
    public void say(String line) {
      remarks.add(line);
    }
  }
}
