package dev.trough.bridge.internal.warmup;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.intake.Intake;
import dev.trough.bridge.internal.intake.SampleAgent;
import dev.trough.bridge.internal.intake.Timeline;
import dev.trough.bridge.internal.process.ElectrodeMarks;
import dev.trough.bridge.internal.process.Processor;
import dev.trough.bridge.internal.ring.Backlog;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.MarkerRouter;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.internal.stages.MrFrontStage;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.internal.trigger.NoOutput;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.Count;
import dev.trough.core.Band;
import dev.trough.core.internal.warmup.FaultySignal;
import dev.trough.core.internal.warmup.MadeUpScan;
import dev.trough.core.internal.warmup.Rehearsal;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.PolarityCorrection;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gets the sample path compiled before real samples are processed. The run's own processor is fed
 * made-up EEG, faults, gaps and markers through a throw-away intake on a frozen clock. The triggers
 * are a throw-away copy too, with no output, so nothing here can reach a stimulator.
 */
public final class DressRehearsal {
  /** Long enough for a trigger signal to settle, and then to fire. */
  private static final double CLEAN_SECONDS = 10;

  private static final int READS_PER_MARKER = 50;
  private static final int ROUNDS_PER_DISARMING = 4;
  private static final int QUIET_SCANS = 3;
  private static final int BACKLOG_FRAMES = 1 << 12;

  private final SignalInfo raw;
  private final Processor processor;
  private final RingGroup rings;
  private final RingGroup rawRings = new RingGroup();

  private final RunContext context = new RunContext(HostClock.frozen());
  private final EventQueue events = new EventQueue(new AtomicLong());
  private final Intake intake;
  private final SampleAgent agent;
  private final @Nullable Triggering triggering;
  private final FaultySignal signal;
  private final float[] values;
  private final double rateHz;
  private final MarkerText markerText = MarkerText.of(MarkerText.STIMULUS, "S  1 µ");

  private final LiveMarker event = new LiveMarker();
  private int rounds;
  private long reads;
  private long frames;
  private boolean cycleIsOver;

  /** {@code markers} and {@code rings} are the processor's, not yet connected to any reader. */
  public DressRehearsal(
      SignalInfo raw,
      Processor processor,
      Triggering.@Nullable Setting setting,
      MarkerRouter markers,
      RingGroup rings) {
    this.raw = raw;
    this.processor = processor;
    this.rings = rings;
    rateHz = raw.rateHz();
    Consumer<float[]> upright = new PolarityCorrection(raw, KnownPolarity.UNKNOWN, null)::apply;
    values = new float[raw.channelCount()];
    signal =
        new FaultySignal(
            raw,
            (setting == null ? Band.DELTA : setting.protocol().band()).centreHz(),
            CLEAN_SECONDS);
    rawRings.add(new SignalRing(values.length, 0, new AtomicLong()));

    Backlog backlog = new Backlog(values.length, BACKLOG_FRAMES);
    Timeline timeline = new Timeline(raw, upright, Long.MAX_VALUE, rawRings, backlog, context);
    intake =
        new Intake(
            this::poll,
            false,
            timeline,
            events,
            context.reopener("rehearsal", Count.RECONNECTS, () -> {}, () -> {}),
            context);
    agent = new SampleAgent(intake, backlog, context.clock());
    agent.feed(processor, rateHz, false, () -> false);
    Electrodes electrodes = new Electrodes(raw);
    triggering =
        setting == null
            ? null
            : new Triggering(setting, new NoOutput(), electrodes, markers, context);
    ElectrodeMarks marks = new ElectrodeMarks(raw, electrodes, markers, new AtomicLong());
    processor.startWith(new Processor.Actors(marks, triggering, new AtomicLong()));
  }

  /** Returns false if the path was still allocating after {@code limit}. */
  public boolean run(Duration limit, BooleanSupplier cancelled) {
    long startNanos = System.nanoTime();
    BooleanSupplier isWanted = () -> processor.failure() == null && !cancelled.getAsBoolean();
    BooleanSupplier goesOn =
        () -> {
          discardAll();
          return isWanted.getAsBoolean() && System.nanoTime() - startNanos < limit.toNanos();
        };
    intake.onStarted(false);
    boolean isQuiet = Rehearsal.untilQuiet(Rehearsal.roundsFor(signal), this::playRound, goesOn);
    if (processor.front() instanceof MrFrontStage mr) {
      isQuiet &= Rehearsal.untilQuiet(QUIET_SCANS, new MadeUpScan(raw, mr.settings())::run, goesOn);
    }
    return isQuiet || !isWanted.getAsBoolean();
  }

  public long frames() {
    return frames;
  }

  private void playRound() {
    if (triggering != null) {
      triggering.setArmed(++rounds % ROUNDS_PER_DISARMING != 0);
    }
    for (long end = frames + Rehearsal.ROUND_FRAMES; frames < end; ) {
      agent.doWork();
    }
  }

  private void loseSamplesAndBreak(SampleSink sink) {
    long lost = Math.round(rateHz / 2);
    sink.onDiscardedBytes(1);
    sink.onGap(lost);
    sink.onBreak();
    frames += lost;
  }

  private void discardAll() {
    rings.discard();
    rawRings.discard();
    context.notices().discard();
    if (triggering != null) {
      triggering.log().discard();
    }
  }

  /** The signal in reads of one and two frames, with markers and events. */
  private int poll(SampleSink sink) {
    if (cycleIsOver) {
      cycleIsOver = false;
      loseSamplesAndBreak(sink);
    }
    if (++reads % READS_PER_MARKER == 0) {
      sink.onMarker(markerText, 0);

      sink.onMarker(markerText, 1);
      events.offer(event.set(context.clock().nanos(), markerText));
      rawRings.discard();
    }
    int count = 1 + (int) (reads % 2);
    frames += count;
    long dueNanos = Math.round((double) frames / rateHz * 1e9);
    if (triggering != null && !triggering.isInSignalTime()) {
      triggering.pulseUntil(dueNanos);
    }
    context.clock().advance(dueNanos - context.clock().nanos());
    for (int frame = 0; frame < count; frame++) {
      cycleIsOver |= !signal.next(values);
      sink.onFrame(values);
    }
    return count;
  }
}
