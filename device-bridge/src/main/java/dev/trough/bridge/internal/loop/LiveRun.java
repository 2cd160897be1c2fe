package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.closedloop.ClosedLoop;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Counters;
import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.live.TriggerHold;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A run and its threads. The owner calls {@link #warmUp}, {@link #start}, {@link #supervise} until
 * that returns false, and {@link #close}. It opens and closes the devices itself.
 */
public final class LiveRun implements LiveControl, AutoCloseable {
  private static final int RECORDER_SLEEP_MILLIS = 50;
  private static final int REOPENER_SLEEP_MILLIS = 100;
  private static final int BACKGROUND_SLEEP_MILLIS = 10;
  private static final int OUTLET_SLEEP_MILLIS = 1;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final Health.Triggers NO_TRIGGERS =
      new Health.Triggers(
          "", false, false, "", false, 0, new Health.Phases(0, Double.NaN, Double.NaN, List.of()));

  private final RunBuilder parts;
  private final Acquisition acquisition;
  private final RunContext context;
  private final Counters counters;
  private final TriggerHold disarmed;
  private final TriggerHold recorderFailed;
  private final Processor processor;
  private final Recorders recorders;
  private final Timeline timeline;
  private final EventQueue events;
  private final Reopener reopener;
  private final SampleAgent sampleAgent;
  private final Watchdog watchdog;
  private final RateCheck rateCheck;
  private final AllocationMeter allocations = new AllocationMeter();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Those that touch a device. They stop first, so that the others can take the last frames. */
  private final Threads deviceThreads = new Threads();

  private final Threads readerThreads = new Threads();
  private final List<Agent> outlets = new ArrayList<>();
  private boolean timingBegun;

  public LiveRun(RunBuilder parts, Acquisition acquisition, RecordingPlan plan) {
    this.parts = parts;
    this.acquisition = acquisition;
    context = parts.context();
    counters = context.counters();
    disarmed = parts.triggerHold("disarmed");
    recorderFailed = parts.triggerHold("recorder failed");
    if (plan.raw() != null) {
      parts.allowRecordingOnDemand();
    }
    processor = new Processor(parts);
    recorders = new Recorders(parts, plan);
    double pacedRateHz = parts.rawInfo().rateHz() * acquisition.amplifier().pace();
    SignalInfo paced = new SignalInfo(parts.rawInfo().channels(), pacedRateHz);
    timeline = new Timeline(paced, acquisition.limitSamples(), processor, context);
    events = new EventQueue(counters.get(Count.EVENT_DROPS));
    reopener = context.reopener("amplifier", Count.RECONNECTS, acquisition::reopen);
    sampleAgent =
        new SampleAgent(acquisition.amplifier()::poll, timeline, events, reopener, context);
    watchdog = new Watchdog(context, processor);
    rateCheck = new RateCheck(pacedRateHz);
  }

  /** Listens to an open sync box from now on. The offset is added to the time of its events. */
  public void listenTo(SyncBox box, Duration offset) {
    Runnable reopen =
        () -> {
          box.close();
          box.open();
        };
    Reopener boxReopener = context.reopener("sync box", Count.SYNC_RECONNECTS, reopen);

    startReopener(boxReopener);
    startUrgent(new SyncAgent(box, offset, events, boxReopener, counters.get(Count.SYNC_EVENTS)));
  }

  /** Call before {@link #warmUp}. What the outlet is too slow for is counted under its name. */
  public void publishTo(String name, Outlet outlet) {
    SignalRing ring = parts.outputRing(name + "Drops");
    double rateHz = parts.info().rateHz() * acquisition.amplifier().pace();
    outlets.add(
        new RingAgent(name, ring, new OutletPublisher(outlet, rateHz, timeline::epochNanos)));
  }

  /** Gets the sample path compiled, and returns whether it stopped allocating in that time. */
  public boolean warmUp(Duration limit) {
    return new DressRehearsal(parts, acquisition.amplifier(), processor).run(limit);
  }

  /** Creates the recordings and starts the amplifier. */
  public void start() throws IOException {
    for (Agent recorder : recorders.agents()) {
      startReader(recorder, RECORDER_SLEEP_MILLIS, this::fail);
    }
    recorders.start();
    parts.background().forEach(agent -> startReader(agent, BACKGROUND_SLEEP_MILLIS, this::warn));
    outlets.forEach(agent -> startReader(agent, OUTLET_SLEEP_MILLIS, this::warn));
    ClosedLoop closedLoop = parts.closedLoop();
    if (closedLoop != null) {
      closedLoop.obey(parts.holds());
      startReopener(closedLoop.reopener());
      startUrgent(closedLoop.pulseTimer());
    }
    startReopener(reopener);
    acquisition.amplifier().start();
    IdleStrategy idle = acquisition.idle().strategy();
    allocations.watch(deviceThreads.start(sampleAgent, idle, Thread.MAX_PRIORITY, this::fail));
  }

  /** Prints warnings and watches the disk. Returns false once the run has ended. */
  public boolean supervise(Consumer<String> warnings) {
    long nowNanos = System.nanoTime();
    boolean ended = sampleAgent.link() == Link.ENDED;
    if (counters.get(Count.SAMPLES).get() > 0) {
      allocations.read();
    }
    if (!timingBegun && !ended && timeline.hasCaughtUp()) {
      // A device that streams unasked has queued up the whole warm-up, which comes in one burst.
      timingBegun = true;
      processor.latency().reset();
    }
    recorderFailed.set(recorders.watch(nowNanos));
    watchdog.check();
    rateCheck
        .check(nowNanos, counters.get(Count.SAMPLES).get(), sampleAgent.link())
        .ifPresent(context.notices()::post);
    context.notices().print(nowNanos, warnings);
    return !ended;
  }

  /** What the sample, sync and pulse threads have allocated since the first samples came. */
  public long allocatedBytes() {
    return allocations.bytes();
  }

  /** Stops the threads that touch a device, the sample thread first. The devices may then close. */
  public void stopReading() {
    deviceThreads.close();
  }

  /** Stops all threads and completes the recordings. */
  @Override
  public void close() {
    try (readerThreads) {
      stopReading();
      processor.endSegment();
    }
  }

  /** Call after {@link #close}, for whatever the run survived or was ended by. */
  public void throwIfFailed() throws IOException {
    Throwable thrown = failure.get() != null ? failure.get() : processor.failure().orElse(null);
    if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
    Optional<String> problem = recorders.problem();
    if (problem.isPresent()) {
      throw new IOException(problem.get());
    }
  }

  @Override
  public Health health() {
    long nowNanos = System.nanoTime();
    Link link = sampleAgent.link();
    ClosedLoop closedLoop = parts.closedLoop();
    return new Health(
        link,
        (double) counters.get(Count.SAMPLES).get() / parts.rawInfo().rateHz(),
        (double) (nowNanos - sampleAgent.lastDataNanos()) / NANOS_PER_SECOND,
        timeline.rateHz(),
        counters.snapshot(),
        processor.latency().percentiles(),
        recorders.health(nowNanos),
        closedLoop == null
            ? NO_TRIGGERS
            : closedLoop.health(!disarmed.isHeld(), link == Link.STREAMING),
        processor.failure().map(Throwable::toString).orElse(""));
  }

  @Override
  public void mark(String text) {
    events.offer(new LiveMarker().set(System.nanoTime(), RunMarkers.COMMENT_TYPE, text));
  }

  @Override
  public Path startRecording() {
    return recorders.raw().start();
  }

  @Override
  public void stopRecording() {
    recorders.raw().stop();
  }

  @Override
  public synchronized void setArmed(boolean armed) {
    if (armed == disarmed.isHeld()) {
      disarmed.set(!armed);
      mark(armed ? RunMarkers.ARMED : RunMarkers.DISARMED);
    }
  }

  @Override
  public void stop() {
    sampleAgent.requestStop();
  }

  private void startUrgent(Agent agent) {
    allocations.watch(
        deviceThreads.start(agent, NoOpIdleStrategy.INSTANCE, Thread.MAX_PRIORITY, this::fail));
  }

  private void startReopener(Agent agent) {
    IdleStrategy idle = new SleepingMillisIdleStrategy(REOPENER_SLEEP_MILLIS);
    deviceThreads.start(agent, idle, Thread.NORM_PRIORITY, this::fail);
  }

  private void startReader(Agent agent, int sleepMillis, ErrorHandler errors) {
    IdleStrategy idle = new SleepingMillisIdleStrategy(sleepMillis);
    readerThreads.start(agent, idle, Thread.NORM_PRIORITY, errors);
  }

  /** A thread that the recording or the subject depends on has thrown, so the run ends. */
  private void fail(Throwable thrown) {
    failure.compareAndSet(null, thrown);
    disarmed.set(true);
    sampleAgent.abort();
  }

  private void warn(Throwable thrown) {
    context.notices().post(Thread.currentThread().getName() + " failed: " + thrown);
  }
}
