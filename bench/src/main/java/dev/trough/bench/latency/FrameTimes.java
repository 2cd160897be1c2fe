package dev.trough.bench.latency;

import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.LiveFeature;
import java.util.Objects;
import java.util.stream.IntStream;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/** Notes how long each frame of a run took, and which frames fired or followed a gap. */
final class FrameTimes implements LiveFeature, LiveStage {
  private final long[] decisionNanos;
  private final long[] wholeNanos;
  private final long[] sinceReadNanos;
  private final long[] triggersSoFar;
  private final boolean[] measured;
  private @Nullable AtomicCounter triggers;

  FrameTimes(int frames) {
    decisionNanos = new long[frames];
    wholeNanos = new long[frames];
    sinceReadNanos = new long[frames];
    triggersSoFar = new long[frames];
    measured = new boolean[frames];
  }

  @Override
  public void attach(LiveSetup setup, Terminal terminal) {
    triggers = setup.counter(Count.TRIGGERS.key());
    setup.add(this);
  }

  @Override
  public void onFrame(LiveFrames frames) {
    // The MSS is worked out only when it is asked for.
    frames.get(Signal.MSS);
    long doneNanos = System.nanoTime();
    int frame = (int) (frames.sample() % wholeNanos.length);
    wholeNanos[frame] = doneNanos - frames.enteredNanos();
    decisionNanos[frame] = frames.decidedNanos() - frames.enteredNanos();
    sinceReadNanos[frame] = doneNanos - frames.arrivalNanos();
    triggersSoFar[frame] = Objects.requireNonNull(triggers).getPlain();
    measured[frame] = frames.isMeasured(0);
  }

  @Override
  public void reset() {}

  IntStream all() {
    return IntStream.range(0, wholeNanos.length);
  }

  IntStream fired() {
    return all().skip(1).filter(frame -> triggersSoFar[frame] > triggersSoFar[frame - 1]);
  }

  IntStream afterGaps() {
    return all().skip(1).filter(frame -> measured[frame] && !measured[frame - 1]);
  }

  long decisionNanos(int frame) {
    return decisionNanos[frame];
  }

  long wholeNanos(int frame) {
    return wholeNanos[frame];
  }

  /** After a gap, this includes noticing, filling and marking it. */
  long sinceReadNanos(int frame) {
    return sinceReadNanos[frame];
  }
}
