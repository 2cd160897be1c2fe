package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.closedloop.ClosedLoop;
import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that happens to a frame, most urgent first: front stage, conditioning, trigger, MSS,
 * added stages, outputs, raw recording. If processing throws, it ends for good, and the triggers
 * with it, but the raw recording goes on.
 */
final class Processor implements LiveFrames {
  /** The age of a frame that must fire nothing. */
  static final long LONG_AGO_NANOS = TimeUnit.DAYS.toNanos(1);

  private final FrontStage front;
  private final Pipeline pipeline;
  private final @Nullable ClosedLoop closedLoop;
  private final int triggerChannel;
  private final long frontDelaySamples;
  private final LiveStage[] stages;
  private final OutputFeed outputs;
  private final MarkerRouter markers;
  private final @Nullable SignalRing rawRing;
  private final HostClock clock;
  private final LatencyMeter latency = new LatencyMeter();
  private final Consumer<Frame> step = this::step;
  private final Frame[] rawParts = new Frame[1];
  private volatile @Nullable RuntimeException failure;
  private Frame input;
  private long sample;
  private long segmentStart;
  private long arrivalNanos;
  private long enteredNanos;
  private long decidedNanos;
  private long dueNanos;
  private boolean timed;

  Processor(RunBuilder parts) {
    front = parts.front();
    pipeline = parts.pipeline();
    closedLoop = parts.closedLoop();
    triggerChannel = parts.triggerChannel();
    frontDelaySamples = Math.round(parts.frontDelaySeconds() * parts.info().rateHz());
    stages = parts.stages().toArray(LiveStage[]::new);
    outputs = parts.outputs();
    markers = parts.markers();
    rawRing = parts.rawRing();
    clock = parts.context().clock();
    input = new Frame(parts.inputInfo().channelCount());
  }

  void push(long rawSample, Frame raw, long frameArrivalNanos, long frameDueNanos) {
    enteredNanos = clock.nanos();
    arrivalNanos = frameArrivalNanos;
    dueNanos = frameDueNanos;
    timed = true;
    process(rawSample, raw);
  }

  void pushLost(long rawSample, Frame standIn) {
    stampAsLate();
    process(rawSample, standIn);
  }

  /** Takes a marker in the amplifier's samples and channels, and changes it. */
  void mark(LiveMarker marker) {
    try {
      front.onMarker(marker);
    } catch (RuntimeException thrown) {
      fail(thrown);
    }
    markers.route(marker);
    try {
      for (LiveStage stage : stages) {
        stage.onMarker(marker);
      }
    } catch (RuntimeException thrown) {
      fail(thrown);
    }
  }

  /** Ends an unbroken stretch: every input gets its output, and the filters start afresh. */
  void endSegment() {
    try {
      if (failure == null) {
        stampAsLate();
        front.flush(step);
        front.reset();
        outputs.drain();
        segmentStart = sample;
      }
    } catch (RuntimeException thrown) {
      fail(thrown);
    }
  }

  /** Mutes the triggers until {@link #reset}, and lets every stage take its rare branches. */
  void rehearse(int round) {
    if (closedLoop != null) {
      closedLoop.rehearse(round);
    }
    front.rehearse(step);
    for (LiveStage stage : stages) {
      stage.rehearse();
    }
    latency.reset();
  }

  void reset() {
    front.reset();
    pipeline.reset();
    for (LiveStage stage : stages) {
      stage.reset();
    }
    if (closedLoop != null) {
      closedLoop.reset();
    }
    outputs.reset();
    markers.discardAll();
    latency.reset();
    sample = 0;
    segmentStart = 0;
  }

  LatencyMeter latency() {
    return latency;
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  private void stampAsLate() {
    enteredNanos = clock.nanos();
    arrivalNanos = enteredNanos;
    dueNanos = enteredNanos - LONG_AGO_NANOS;
    timed = false;
  }

  private void process(long rawSample, Frame raw) {
    try {
      if (failure == null) {
        front.push(raw, step);
      }
    } catch (RuntimeException thrown) {
      fail(thrown);
    }
    if (rawRing != null) {
      rawParts[0] = raw;
      rawRing.write(rawSample, rawParts);
    }
  }

  private void fail(RuntimeException thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  private void step(Frame frame) {
    input = frame;
    pipeline.condition(frame);
    if (closedLoop != null) {
      float microvolts = pipeline.conditioned().get(triggerChannel);
      boolean measured = pipeline.isMeasured(triggerChannel) && sample != segmentStart;
      closedLoop.decide(sample + frontDelaySamples, microvolts, measured, dueNanos);
    }
    decidedNanos = clock.nanos();
    boolean hasOutput = pipeline.estimate();
    for (LiveStage stage : stages) {
      stage.onFrame(this);
    }
    if (hasOutput) {
      outputs.write();
    }
    if (timed) {
      latency.record(decidedNanos - arrivalNanos);
    }
    sample++;
  }

  @Override
  public long sample() {
    return sample;
  }

  @Override
  public Frame get(Signal signal) {
    return switch (signal) {
      case INPUT -> input;
      case CONDITIONED -> pipeline.conditioned();
      case MSS -> pipeline.mss();
      case DELTA_PHASE -> pipeline.deltaPhase();
      case GAMMA_POWER -> pipeline.gammaPower();
      case DELTA -> pipeline.delta();
      case GAMMA -> pipeline.gamma();
      case PHASE_CONFIDENCE -> pipeline.phaseConfidence();
    };
  }

  @Override
  public boolean isMeasured(int channel) {
    return pipeline.isMeasured(channel);
  }

  @Override
  public boolean isValid(int channel) {
    return pipeline.isValid(channel);
  }

  @Override
  public boolean isOnTimeline() {
    return arrivalNanos - dueNanos < LONG_AGO_NANOS;
  }

  @Override
  public long arrivalNanos() {
    return arrivalNanos;
  }

  @Override
  public long enteredNanos() {
    return enteredNanos;
  }

  @Override
  public long decidedNanos() {
    return decidedNanos;
  }
}
