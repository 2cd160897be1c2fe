package dev.trough.bridge.internal.loop;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Counters;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.MadeUpEeg;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;

/**
 * Gets the whole sample path compiled before the device starts. The run's own processor is fed by
 * throw-away sample agents on a frozen clock, through every fault. The compiler leaves out a branch
 * that it has never seen taken, and the first real gap or trigger would then stall to recompile.
 *
 * <p>There are three scenes because a call that has met fewer sources is compiled for those alone.
 */
final class DressRehearsal {
  /** The timeline pretends to be this slow, so that seconds of silence cost few frames. */
  private static final int TIMELINE_RATE_HZ = 25;

  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1) / TIMELINE_RATE_HZ;
  private static final int LEAST_STEADY_FRAMES = 2_000;
  private static final int STEADY_SECONDS = 3;
  private static final int READS_PER_MARKER = 50;
  private static final int ROUNDS_PER_BREAK = 4;
  private static final int QUIET_ROUNDS = 10;
  private static final int FULL_RING_VALUES = 1024;
  private static final int FULL_RING_WRITES = 200;

  private final SignalInfo info;
  private final Amplifier amplifier;
  private final Processor processor;
  private final RunBuilder parts;
  private final HostClock clock;
  private final RunContext context;
  private final Reopener reopener;
  private final MadeUpEeg eeg;
  private final float[] values;
  private final long steadyFrames;
  private final MarkerText markerText = MarkerText.of("Stimulus", "S  1 µ");
  private final LiveMarker event = new LiveMarker();
  private final EventQueue events;
  private final SignalRing smallRing;
  private final Frame[] wideFrame = {new Frame(FULL_RING_VALUES)};
  private final List<ToIntFunction<SampleSink>> mishaps = mishaps();
  private final SplittableRandom jitter = new SplittableRandom(0);

  private int reads;

  DressRehearsal(RunBuilder parts, Amplifier amplifier, Processor processor) {
    this.amplifier = amplifier;
    this.processor = processor;
    double rateHz = parts.rawInfo().rateHz();
    info = new SignalInfo(parts.rawInfo().channels(), TIMELINE_RATE_HZ);
    this.parts = parts;
    clock = parts.context().clock();
    context = new RunContext(clock, new Counters(), new Notices());
    reopener = context.reopener("rehearsal", Count.RECONNECTS, () -> {});
    eeg = new MadeUpEeg(rateHz, Band.DELTA.centreHz(), 0);
    values = new float[info.channelCount()];
    steadyFrames = Math.max(LEAST_STEADY_FRAMES, Math.round(STEADY_SECONDS * rateHz));

    events = new EventQueue(context.counters().get(Count.EVENT_DROPS));
    smallRing = new SignalRing(FULL_RING_VALUES, 0, context.counters().get(Count.RECORD_DROPS));
  }

  /** Returns whether the path stopped allocating within {@code limit}. It leaves no trace. */
  boolean run(Duration limit) {
    long startNanos = System.nanoTime();
    parts.pipeline().warmUp();
    List<Object> onSamplePath = new ArrayList<>(parts.stages());
    onSamplePath.addAll(List.of(parts.front(), amplifier));
    Preloader.cover(onSamplePath);
    clock.freeze();
    try {
      return repeatUntilQuiet(startNanos, limit);
    } finally {
      clock.release();
      processor.reset();
      parts.context().counters().zeroAllBut(Count.SYNC_EVENTS, Count.SYNC_RECONNECTS);
      collectGarbage();
    }
  }

  /**
   * An empty heap of the size that the warm-up grew it to puts the first collection off longest.
   */
  private static void collectGarbage() {
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .setVMOption("MaxHeapFreeRatio", "100");
    System.gc();
  }

  private boolean repeatUntilQuiet(long startNanos, Duration limit) {
    int quietRounds = 0;
    for (int round = 0; quietRounds < QUIET_ROUNDS; round++) {
      if (round > 0 && System.nanoTime() - startNanos > limit.toNanos()) {
        return false;
      }
      overfillARing();
      processor.rehearse(round);
      play(this::driver, Long.MAX_VALUE);
      if (round % ROUNDS_PER_BREAK == 1) {
        loseASecondAndBreak();
      }
      long allocatedBytes = play(this::faults, Long.MAX_VALUE) + play(this::steady, steadyFrames);
      processor.failure().ifPresent(DressRehearsal::rethrow);
      quietRounds = allocatedBytes == 0 ? quietRounds + 1 : 0;
    }
    return true;
  }

  private static void rethrow(RuntimeException failure) {
    throw failure;
  }

  /** Runs one scene to its end, and returns the bytes that it allocated. */
  private long play(ToIntFunction<SampleSink> scene, long limitSamples) {
    Timeline timeline = new Timeline(info, limitSamples, processor, context);
    SampleAgent agent = new SampleAgent(scene, timeline, events, reopener, context);
    agent.onStart();
    reads = 0;
    long beforeBytes = AllocationMeter.currentThreadBytes();
    while (agent.link() != Link.ENDED) {
      agent.doWork();
      if (reopener.isDown()) {
        agent.doWork();
        reopener.cancel();
      }
    }
    long allocatedBytes = AllocationMeter.currentThreadBytes() - beforeBytes;
    agent.doWork();
    parts.markers().discardAll();
    context.notices().discard();
    return allocatedBytes;
  }

  /** The stages count in true seconds, so the timeline's pretended ones are too short for this. */
  private void loseASecondAndBreak() {
    Frame lost = new Frame(values.length);
    lost.fill(Float.NaN);
    for (long sample = 0; sample < parts.rawInfo().rateHz(); sample++) {
      processor.pushLost(sample, lost);
    }
    new Timeline(info, Long.MAX_VALUE, processor, context).onBreak();
  }

  private int driver(SampleSink sink) {
    amplifier.rehearse(sink);
    return Amplifier.END_OF_STREAM;
  }

  /** Good signal in reads of one and two frames that arrive unevenly, with markers and events. */
  private int steady(SampleSink sink) {
    if (++reads % READS_PER_MARKER == 0) {
      sink.onMarker(markerText, 0);
      events.offer(event.set(clock.nanos() + 2 * PERIOD_NANOS, markerText));
    }
    clock.advance(jitter.nextLong(-PERIOD_NANOS / 2, PERIOD_NANOS / 2));
    return send(sink, 1 + reads % 2);
  }

  private int faults(SampleSink sink) {
    return reads < mishaps.size() ? mishaps.get(reads++).applyAsInt(sink) : Amplifier.END_OF_STREAM;
  }

  private List<ToIntFunction<SampleSink>> mishaps() {
    return List.of(
        _ -> waitFor(0),
        sink -> send(sink, 2),
        sink -> sendAfterGap(sink, 1),
        sink -> sendAfterGap(sink, TIMELINE_RATE_HZ),
        _ -> waitFor(SampleAgent.SILENT_NANOS),
        _ -> waitFor(0),
        sink -> send(sink, 2),
        _ -> waitFor(SampleAgent.REOPEN_NANOS),
        sink -> send(sink, 2),
        _ -> Amplifier.LINK_LOST,
        _ -> waitFor(SampleAgent.SILENT_NANOS));
  }

  private int waitFor(long nanos) {
    events.offer(event.set(clock.nanos(), markerText));
    clock.advance(nanos);
    return 0;
  }

  private int sendAfterGap(SampleSink sink, int lostSamples) {
    sink.onDiscardedBytes(1);
    sink.onWarning("rehearsal");
    sink.onGap(lostSamples);
    sink.onMarker(markerText, 1);
    clock.advance(lostSamples * PERIOD_NANOS);
    return send(sink, 2);
  }

  private int send(SampleSink sink, int frames) {
    for (int frame = 0; frame < frames; frame++) {
      float shared = eeg.next();
      for (int channel = 0; channel < values.length; channel++) {
        values[channel] = shared + eeg.noise();
      }
      clock.advance(PERIOD_NANOS);
      sink.onFrame(values);
    }
    return frames;
  }

  private void overfillARing() {
    for (int write = 0; write < FULL_RING_WRITES; write++) {
      smallRing.write(write, wideFrame);
      smallRing.write(event.set(0, markerText));
    }
    smallRing.discard();
  }
}
