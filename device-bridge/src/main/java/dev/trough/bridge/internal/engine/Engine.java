package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.Reopener;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.bridge.internal.drivers.net.CrystalClocked;
import dev.trough.bridge.internal.engine.Crew.Shift;
import dev.trough.bridge.internal.intake.Intake;
import dev.trough.bridge.internal.intake.SyncAgent;
import dev.trough.bridge.internal.process.Processor;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.record.Recorders;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.trigger.Gate;
import dev.trough.bridge.internal.trigger.NoOutput;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.internal.warmup.Preloader;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Idle;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.jspecify.annotations.Nullable;

/** A run: it opens the devices, starts the threads, takes commands, and ends it all in order. */
public final class Engine implements RunControl {
  private static final Duration FOR_EVER = Duration.ofDays(36_500);

  private static final Duration SENDING_PATIENCE = Duration.ofMillis(50);
  private static final int KEEPER_MILLIS = 50;

  private static final int READER_MILLIS = 20;

  private final RunPlan plan;
  private final Computer computer;
  private final RunContext context;
  private final Crew crew;
  private final Messenger messenger;
  private final EventQueue events;
  private final @Nullable Experiment experiment;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean stopRequested;
  private volatile @Nullable Supervisor supervisor;
  private volatile @Nullable Wiring wiring;
  private @Nullable Source openSource;
  private @Nullable SyncAgent syncAgent;

  /** Checks all that can be checked without a device. */
  public Engine(RunPlan plan, Computer computer) throws IOException {
    this.plan = plan;
    this.computer = computer;
    context = new RunContext(computer.clock());
    crew = new Crew(computer, this::fail);
    messenger = new Messenger(plan.listener(), context);
    events = new EventQueue(context.counter(Count.EVENT_DROPS));
    Optional<TriggerPlan> triggers = plan.triggers();
    experiment = triggers.isEmpty() ? null : prepare(triggers.get(), plan, context);
    Recorders.check(plan, computer.disk());
  }

  private static Experiment prepare(TriggerPlan triggers, RunPlan plan, RunContext context)
      throws IOException {
    for (Optional<Path> output : List.of(plan.rawFile(), plan.outputFile(), plan.summaryFile())) {
      if (output.isPresent()) {
        Experiment.refuseToReplace(triggers, output.get());
      }
    }
    Experiment read = Experiment.of(triggers, plan.settings().delta());
    read.protocol().doubts().forEach(context.notices()::post);
    return read.startingAt(context.clock().wallTime(context.clock().nanos()).toString());
  }

  /** Opens the devices, warms up and starts. After a failure nothing is left open. */
  public void start() throws IOException {
    if (supervisor != null) {
      throw new IllegalStateException("a run starts only once");
    }
    crew.start(Shift.MESSENGER, messenger, READER_MILLIS);
    Supervisor watching =
        new Supervisor(plan, crew, context, messenger, () -> stopRequested, this::fail);
    supervisor = watching;
    try {
      Wiring wired = open();
      watching.watch(wired, computer.workers());
      new Launch(wired, plan, crew, context)
          .run(
              computer.workers(),
              watching,
              () -> stopRequested,
              () -> startReading(wired.source()));
    } catch (IOException | RuntimeException | Error failed) {
      stop();
      watching.abandon(openSource, computer.workers());
      throw failed;
    } finally {
      watching.onStarted();
    }
  }

  private Wiring open() throws IOException {

    Amplifier amplifier =
        plan.source().apply(plan.idle() == Idle.BLOCK ? computer.waiting() : computer.polling());
    Optional<SyncBox> syncBox = plan.sync().map(box -> box.apply(computer.waiting()));
    TriggerOutput output =
        plan.triggers()
            .flatMap(TriggerPlan::output)
            .map(box -> box.apply(computer.waiting()))
            .orElseGet(NoOutput::new);
    if (!plan.warmUp().isZero()) {
      Preloader.startEarly(Stream.concat(Stream.of(amplifier, output), syncBox.stream()).toList());
    }
    syncBox.ifPresent(box -> listenTo(box, plan.syncOffset()));
    Source source = new Source(amplifier, plan, events, context);
    openSource = source;
    crew.start(Shift.KEEPERS, source.reopener, KEEPER_MILLIS);
    if (!amplifier.waitsForStart()) {
      startReading(source);
    }
    Processing processing =
        new Processing(
            source, plan, experiment, output, new Probation(computer.workers()), context);
    Outputs outputs =
        new Outputs(
            source,
            processing,
            plan,
            extent -> supervisor().sidecar(extent),
            computer.disk(),
            context);
    Wiring wired = new Wiring(source, processing, outputs);
    wiring = wired;
    if (processing.triggering != null) {
      closeTheLoop(processing.triggering, wired, output);
    }

    return wired;
  }

  private void listenTo(SyncBox box, Duration offset) {
    box.open();
    Reopener reopener = context.reopener("sync box", Count.SYNC_RECONNECTS, box::open, box::close);
    crew.start(Shift.KEEPERS, reopener, KEEPER_MILLIS);
    SyncAgent agent = new SyncAgent(box, offset, events, reopener, context);
    // It naps only in an outage, and briefly, since an event is dated when it is read.
    crew.startUrgent(Shift.WIRES, agent, crew.nap(2));
    syncAgent = agent;
  }

  private void startReading(Source source) {
    if (syncAgent != null) {
      syncAgent.addDelay(source.amplifier.filterDelay());
    }
    source.amplifier.start();
    source.intake.onStarted(source.amplifier instanceof CrystalClocked);
    if (!source.amplifier.isReplay()) {
      crew.startUrgent(Shift.WIRES, source.sampleAgent.standby(), crew.nap(1));
    }
  }

  private void closeTheLoop(Triggering triggering, Wiring wired, TriggerOutput output) {
    Gate gate = triggering.gate();
    Processor processor = wired.processing().processor;
    Intake intake = wired.source().intake;
    gate.add(() -> stopRequested ? Veto.STOPPING : null);
    gate.add(() -> processor.failure() == null ? null : Veto.PROCESSING_FAILED);
    // It may be the listener that was to disarm.
    gate.add(() -> messenger.failure() == null ? null : Veto.LISTENER_THREW);
    triggering.log().add((_, row) -> messenger.onRow(row));
    crew.start(
        Shift.READERS, triggering.log(), wired.source().amplifier.isReplay() ? 1 : READER_MILLIS);
    if (triggering.isInSignalTime()) {
      return;
    }
    gate.add(wired.processing().coldCode::veto);
    gate.add(wired.outputs().recorders::veto);
    gate.add(() -> intake.link() == Health.LinkState.STREAMING ? null : Veto.NO_DATA);
    output.open(plan.triggers().orElseThrow().pulse());
    startOutput(triggering);
  }

  /** A driver that throws is closed, and fires no more. The recording goes on. */
  private void startOutput(Triggering triggering) {
    ErrorHandler holding =
        thrown -> {
          failure.compareAndSet(null, thrown);
          triggering.gate().add(() -> Veto.OUTPUT_THREW);
          context.notices().post("triggers are off, since their output's driver threw " + thrown);
        };
    Workers.Worker keeper =
        crew.start(Shift.KEEPERS, triggering.line().keeper(), READER_MILLIS, holding);
    ErrorHandler closing =
        thrown -> {
          holding.onError(thrown);
          keeper.finish();
        };
    triggering.onPlan(
        crew.startUrgent(Shift.WIRES, triggering.pulses(), NoOpIdleStrategy.INSTANCE, closing)
            ::wake);
  }

  /** A thread that the recording or the subject depends on has thrown, so the run ends. */
  private void fail(Throwable thrown) {
    failure.compareAndSet(null, thrown);
    closeGate();
  }

  /** Returns whether the run has ended and all is closed. */
  public boolean awaitEnd(Duration limit) {
    Supervisor watching = supervisor;
    if (watching == null) {
      return true;
    }
    computer.workers().await(watching::hasEnded, limit);
    return watching.hasEnded();
  }

  public RunSummary awaitSummary() {
    awaitEnd(FOR_EVER);
    return supervisor().summary();
  }

  /** Stops the run, waits for its end, and throws whatever it survived or was ended by. */
  public void close() throws IOException {
    stop();
    awaitEnd(FOR_EVER);
    Wiring wired = wiring;
    Throwable thrown =
        failure.get() != null || wired == null
            ? failure.get()
            : wired.processing().processor.failure();
    Optional<String> problem =
        wired == null ? Optional.empty() : wired.outputs().recorders.problem();
    switch (thrown == null && problem.isEmpty() ? messenger.failure() : thrown) {
      case IOException io -> throw io;
      case UncheckedIOException io -> throw io.getCause();
      case RuntimeException unchecked -> throw unchecked;
      case null -> {
        if (problem.isPresent()) {
          throw new IOException(problem.get());
        }
      }
      case Throwable other -> throw new IllegalStateException(other);
    }
  }

  @Override
  public Health health() {
    return wired().health(context);
  }

  @Override
  public List<Panel> panels() {
    return List.copyOf(wired().processing().panels);
  }

  @Override
  public TriggerView triggerView() {
    Wiring wired = wiring;
    Triggering triggering = wired == null ? null : wired.processing().triggering;
    return triggering == null ? TriggerView.NONE : triggering.view();
  }

  @Override
  public void mark(String text) {
    wired().source().mark(text);
  }

  @Override
  public Path startRecording() {
    if (stopRequested || supervisor().hasEnded()) {
      throw new BadInputException("the run is over; start a new one to record");
    }
    return wired().outputs().recorders.startRaw();
  }

  @Override
  public void stopRecording() {
    wired().outputs().recorders.stopRaw();
  }

  @Override
  public void setArmed(boolean armed) {
    steer(loop -> loop.setArmed(armed), armed ? RunMarkers.ARMED : RunMarkers.DISARMED);
  }

  @Override
  public void setHeld(boolean held) {
    steer(loop -> loop.steering().setHeld(held), held ? RunMarkers.HELD : RunMarkers.RELEASED);
  }

  @Override
  public void setPaused(boolean paused) {
    steer(
        loop -> loop.steering().setPaused(paused), paused ? RunMarkers.PAUSED : RunMarkers.RESUMED);
  }

  @Override
  public void chooseBlock(int block) {
    Triggering triggering = wired().processing().triggering;
    if (triggering == null) {
      throw new BadInputException("this run has no protocol; start it with --protocol");
    }
    triggering.steering().chooseBlock(block);
    awaitWire();
  }

  /** {@code change} says whether it changed anything. */
  private void steer(Predicate<Triggering> change, String marker) {
    Triggering triggering = wired().processing().triggering;
    if (triggering != null && change.test(triggering)) {
      awaitWire();
      mark(marker);
    }
  }

  @Override
  public void setBad(String label, boolean bad) {
    wired().processing().electrodes.setMarkedBad(wired().source().info.indexOf(label), bad);
    awaitWire();
  }

  @Override
  public void stop() {
    closeGate();
    awaitWire();
  }

  private void closeGate() {
    stopRequested = true;
    Wiring wired = wiring;
    if (wired != null && wired.processing().triggering != null) {
      wired.processing().triggering.stop();
    }
  }

  /** A pulse that has just passed the gate leaves within microseconds, unless its output hangs. */
  private void awaitWire() {
    Wiring wired = wiring;
    Triggering triggering = wired == null ? null : wired.processing().triggering;
    if (triggering != null && triggering.isSending()) {
      computer.workers().await(() -> !triggering.isSending(), SENDING_PATIENCE);
    }
  }

  private Wiring wired() {
    return started(wiring);
  }

  private Supervisor supervisor() {
    return started(supervisor);
  }

  private static <T> T started(@Nullable T part) {
    if (part == null) {
      throw new IllegalStateException("the run has not been started; call start() first");
    }
    return part;
  }
}
