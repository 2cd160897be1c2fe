package dev.trough.bridge.internal.process;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.ring.Backlog;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.MarkerRouter;
import dev.trough.bridge.internal.ring.ReadStamp;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.Frame;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that happens to a frame once it has been recorded, most urgent first: electrodes,
 * front stage, trigger, MSS, added stages, outputs. The last three wait until it is known whether
 * the frame ends a read, so that a pulse is planned ahead of them. If processing throws, it ends
 * for good, and the triggers with it.
 */
public final class Processor implements Backlog.Taker, LiveFrames {
  /** The parts that act on the outside world. The warm-up has its own. */
  public record Actors(
      ElectrodeMarks electrodes, @Nullable Triggering triggering, AtomicLong drops) {}

  private final FrontStage front;
  private final Estimates estimates;
  private final LiveStage[] stages;
  private final @Nullable OutputFeed outputs;
  private final MarkerRouter markers;
  private final HostClock clock;
  private final LatencyMeter latency = new LatencyMeter();
  private final Consumer<Frame> begin = this::begin;
  private final Frame input;
  private final Frame lost;
  private final LiveMarker gap = new LiveMarker();

  private volatile @Nullable Throwable failure;
  private volatile long rawSamples;
  private @Nullable Actors actors;
  private @Nullable Triggering triggering;
  private long sample;
  private boolean unfinished;
  private boolean timed;

  public Processor(
      FrontStage front,
      Estimates estimates,
      List<LiveStage> stages,
      @Nullable OutputFeed outputs,
      MarkerRouter markers,
      HostClock clock) {
    this.front = front;
    this.estimates = estimates;
    this.stages = stages.toArray(LiveStage[]::new);
    this.outputs = outputs;
    this.markers = markers;
    this.clock = clock;
    input = new Frame(front.outputInfo().channelCount());
    lost = new Frame(input.channels());
  }

  /** Starts afresh, at sample 0. */
  public void startWith(Actors newActors) {
    actors = newActors;
    triggering = newActors.triggering();
    front.reset();
    estimates.reset();
    try {
      for (int stage = 0; failure == null && stage < stages.length; stage++) {
        stages[stage].reset();
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
    if (outputs != null) {
      outputs.reset();
    }
    latency.reset();
    timed = false;
    sample = 0;
    rawSamples = 0;
    unfinished = false;
  }

  @Override
  public void onFrame(long rawSample, Frame raw) {
    skipTo(rawSample);
    process(raw);
  }

  @Override
  public void onLoss(long start, long end) {
    skipTo(start);
    fillUpTo(end);
  }

  @Override
  public void onMarker(LiveMarker marker) {
    try {
      finishFrame();
      front.onMarker(marker);
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
    markers.forward(marker);
    try {
      for (int stage = 0; failure == null && stage < stages.length; stage++) {
        stages[stage].onMarker(marker);
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  /** Ends an unbroken stretch: every input gets its output, and the filters start afresh. */
  @Override
  public void onBreak() {
    try {
      if (failure == null) {
        front.flush(begin);
        front.reset();
        finishFrame();
        if (outputs != null) {
          outputs.drain();
        }
        estimates.reset();
        if (triggering != null) {
          triggering.onBreak();
        }
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  @Override
  public void onReadEnd(ReadStamp stamp) {
    try {
      if (failure == null && triggering != null) {
        triggering.onReadEnd(stamp);
      }
      if (timed) {
        latency.record(clock.nanos() - stamp.arrivalNanos());
      }
      finishFrame();
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  @Override
  public void onCaughtUp() {
    timed = true;
  }

  @Override
  public void onEnd() {
    if (triggering != null) {
      triggering.onEnd();
      triggering = null;
    }
    onBreak();
    actors().electrodes().end();
  }

  public FrontStage front() {
    return front;
  }

  public LatencyMeter latency() {
    return latency;
  }

  public @Nullable Throwable failure() {
    return failure;
  }

  /** How many of the amplifier's samples it has taken. */
  public long rawSamples() {
    return rawSamples;
  }

  /** Stands in for frames that found the backlog full. The raw recording has them. */
  private void skipTo(long rawSample) {
    long missed = rawSample - rawSamples;
    if (missed > 0) {
      actors().drops().addAndGet(missed);
      markers.forward(
          gap.set(rawSamples, RunMarkers.GAP_TYPE, RunMarkers.SLOW_PROCESSING_GAP).lasting(missed));
      fillUpTo(rawSample);
    }
  }

  private void fillUpTo(long rawSample) {
    while (rawSamples < rawSample) {
      lost.fill(Float.NaN);
      process(lost);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  private void process(Frame raw) {
    actors().electrodes().push(raw);
    try {
      if (failure == null) {
        finishFrame();
        front.push(raw, begin);
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
    rawSamples++;
  }

  private void begin(Frame frame) {
    finishFrame();
    input.copyFrom(frame);
    unfinished = true;
    if (triggering != null) {
      triggering.onFrame(sample, input);
    }
  }

  private void finishFrame() {
    if (!unfinished) {
      return;
    }
    unfinished = false;
    boolean hasOutput = estimates.push(input);
    for (LiveStage stage : stages) {
      stage.onFrame(this);
    }
    if (hasOutput && outputs != null) {
      outputs.write();
    }
    sample++;
  }

  /** Ends the processing for good. */
  public void fail(Throwable thrown) {
    unfinished = false;
    if (failure == null) {
      failure = thrown;
    }
  }

  private Actors actors() {
    return Objects.requireNonNull(actors);
  }

  @Override
  public long sample() {
    return sample;
  }

  @Override
  public Frame get(Signal signal) {
    return estimates.get(signal, input);
  }

  @Override
  public boolean isMeasured(int channel) {
    return estimates.isMeasured(channel);
  }

  @Override
  public boolean isValid(int channel) {
    return estimates.isValid(channel);
  }
}
