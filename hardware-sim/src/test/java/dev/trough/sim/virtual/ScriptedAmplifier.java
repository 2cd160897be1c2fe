package dev.trough.sim.virtual;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.ObjLongConsumer;

/** Two channels, Cz and Oz, in virtual time. A test sets its fields, also during the run. */
final class ScriptedAmplifier implements Amplifier {
  static final int CZ = 0;
  static final int OZ = 1;
  static final float RAIL = 100_000;

  private static final long POLL_NANOS = 100_000_000;

  double rateHz = 500;
  int blockSamples = 1;
  LongToDoubleFunction cz = sample -> sample % 7;
  LongToDoubleFunction oz = sample -> sample;

  /** Called ahead of each sample, for markers and breaks. */
  ObjLongConsumer<SampleSink> before = (_, _) -> {};

  LongPredicate isLost = _ -> false;

  /** How many seconds late the block that ends with this sample comes. */
  LongToDoubleFunction lateSeconds = _ -> 0;

  /** Where a stored signal ends; 0 for an amplifier. */
  long replaySamples;

  /** How far back a connection begins. */
  double keptSeconds;

  boolean plugged = true;
  int openings;
  boolean isOpen;

  private final VirtualTime time;
  private long originNanos = VirtualTime.START_NANOS;
  private long next;

  ScriptedAmplifier(VirtualTime time) {
    this.time = time;
  }

  /** From now on nothing comes before this second of the signal, and then all that was held. */
  void stallUntil(double seconds) {
    lateSeconds = sample -> Math.max(0, seconds - (double) sample / rateHz);
  }

  long nanosAt(double seconds) {
    return originNanos + Math.round(seconds * 1e9);
  }

  double secondsAt(long nanos) {
    return (double) (nanos - originNanos) / 1e9;
  }

  @Override
  public SignalInfo open() {
    if (!plugged) {
      throw new BadInputException("the amplifier is unplugged");
    }
    openings++;
    isOpen = true;
    return new SignalInfo(
        List.of(Channel.eeg("Cz"), Channel.eeg("Oz").withRails(-RAIL, RAIL)), rateHz);
  }

  @Override
  public boolean isReplay() {
    return replaySamples > 0;
  }

  /** The signal begins at the first start, and then never waits. */
  @Override
  public void start() {
    originNanos = openings == 1 ? time.nanos() : originNanos;
    next = (long) Math.ceil((secondsAt(time.nanos()) - keptSeconds) * rateHz);
  }

  @Override
  public int poll(SampleSink sink) {
    if (!plugged) {
      return LINK_LOST;
    }
    if (isReplay()) {
      return next < replaySamples ? sendBlock(sink) : END_OF_STREAM;
    }
    int frames = 0;
    while (waitNanos() <= 0) {
      frames += sendBlock(sink);
    }
    if (frames == 0) {
      time.park(Math.min(waitNanos(), POLL_NANOS));
    }
    return frames;
  }

  @Override
  public void close() {
    isOpen = false;
  }

  private long waitNanos() {
    long last = next + blockSamples - 1;
    return nanosAt((double) last / rateHz + lateSeconds.applyAsDouble(last)) - time.nanos();
  }

  private int sendBlock(SampleSink sink) {
    int frames = 0;
    for (long end = next + blockSamples; next < end; next++) {
      before.accept(sink, next);
      if (isLost.test(next)) {
        sink.onGap(1);
      } else {
        sink.onFrame(new float[] {(float) cz.applyAsDouble(next), (float) oz.applyAsDouble(next)});
        frames++;
      }
    }
    return frames;
  }
}
