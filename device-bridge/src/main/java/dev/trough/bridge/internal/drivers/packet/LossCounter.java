package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;
import java.util.concurrent.TimeUnit;

/**
 * Counts lost packets. An 8-bit counter gives the loss modulo 256; the whole laps come from how
 * late packets are by the host's clock.
 *
 * <p>A packet that is a lap late may follow a loss, or have been held up. After a loss the lateness
 * is a whole number of laps and stays so; a stall is seldom either. So such packets are held until
 * they are on time again or steady on a whole lap, and old data is never taken for fresh.
 */
final class LossCounter {
  static final String RESTARTED =
      "the board began counting again, so the length of a gap is an estimate; check its power";

  /** Lateness is measured against the most punctual packet, which is chosen anew this often. */
  private static final int BASELINE_PACKETS = 64;

  /** The baseline follows a clock that is off by this share, but no stall. */
  private static final double MOST_DRIFT = 0.15;

  /** Up to here no lap can have been lost. */
  private static final double PUNCTUAL_PACKETS = 0.8 * PacketFormat.COUNTER_LAP;

  private static final double USUAL_DRIFT = 0.004;
  private static final long JITTER_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
  private static final long STEADY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** A backlog that passes through a whole lap has left it again by then. */
  private static final long CONFIRMING_NANOS = TimeUnit.MILLISECONDS.toNanos(120);

  /** Above the longest clumps of an untuned link. */
  private static final long LONGEST_CLUMP_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  /** Unbroken packets wait no longer, so that a slow backlog is not taken for a dead link. */
  private static final long LONGEST_HOLD_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A counter that puts a packet this far ahead of the clock did not simply skip. */
  private static final double IMPOSSIBLY_EARLY_PACKETS = 16;

  private static final int CREEPING_PACKETS = 4;

  private final PacketDecoder decoder;
  private final HeldPackets held;
  private final double packetsPerNano;
  private final double jitterPackets;

  private int lastCounter = -1;

  /** A small jump may be a damaged counter, and then the packets that it leapt over still come. */
  private long doubtedPackets;

  private long originNanos;
  private long index;
  private double baseline;

  /** Its latest step, which may have been the tail of a backlog and no drift. */
  private double baselineRise;

  private double leastLag = Double.POSITIVE_INFINITY;
  private int packetsInBaseline;
  private long heldSinceNanos;

  private double level;

  /** So many in a row were late alike. A lap that was lost among them would show as a pause. */
  private long levelPackets;

  /** The whole laps that packets have been late by since {@link #steadySlot}, or 0. */
  private long steadyLaps;

  private int steadySlot;
  private double steadyLateness;
  private double lastLateness;
  private int risingPackets;
  private boolean isEven;
  private long steadySinceNanos;
  private long steadyUntilNanos;
  private long confirmedNanos;
  private boolean confirming;

  LossCounter(PacketFormat format, PacketDecoder decoder) {
    this.decoder = decoder;
    packetsPerNano = format.packetsPerSecond() / TimeUnit.SECONDS.toNanos(1);
    jitterPackets = Math.clamp(JITTER_NANOS * packetsPerNano, 2, PacketFormat.COUNTER_LAP / 8.0);
    held = new HeldPackets(format.maxBytes());
  }

  int onPacket(byte[] bytes, int at, int length, long arrivalNanos, SampleSink sink) {
    int counter = PacketFormat.counter(bytes, at);
    long lost = 0;
    if (lastCounter < 0) {
      originNanos = arrivalNanos;
    } else {
      lost = PacketFormat.steps(lastCounter + 1, counter);
      double lostByClock = lag(arrivalNanos) - baseline - 1;
      boolean tooEarly = lost - Math.max(0, lostByClock) > IMPOSSIBLY_EARLY_PACKETS;
      if (tooEarly && PacketFormat.steps(counter, lastCounter) <= doubtedPackets) {
        sink.onDiscardedBytes(length);
        return 0;
      }
      if (tooEarly && counter == 0) {
        lost = Math.max(0, Math.round(lostByClock));
        decoder.onRestart();
        sink.onWarning(RESTARTED);
      }
      index += lost + 1;
      doubtedPackets = lost < PacketFramer.SMALL_STEP ? lost : 0;
    }
    lastCounter = counter;
    followBaseline(lag(arrivalNanos));
    double lateness = lag(arrivalNanos) - baseline;
    followLevel(lateness, lost);
    if (held.isEmpty() && lateness < PUNCTUAL_PACKETS) {
      return decoder.decode(bytes, at, lost, sink);
    }
    return hold(bytes, at, length, lost, arrivalNanos, sink);
  }

  private int hold(
      byte[] bytes, int at, int length, long lost, long arrivalNanos, SampleSink sink) {
    double lateness = lag(arrivalNanos) - baseline;
    int frames = lateness - steadyLateness >= PUNCTUAL_PACKETS ? releaseIfEven(sink) : 0;
    heldSinceNanos = held.isEmpty() ? arrivalNanos : heldSinceNanos;
    held.add(bytes, at, length, lost);
    if (lost > 0 && steadySlot > 0 && !isEven) {
      // A backlog may have touched a whole lap by chance, so the laps can lie at this jump.
      steadySlot = held.size() - 1;
    }
    if (held.isFull() && !held.isUnbroken()) {
      frames += held.drainUpToJump(decoder, sink);
      steadySlot = Math.max(0, steadySlot - held.room());
    }
    return frames + (mayRelease(lag(arrivalNanos) - baseline, arrivalNanos) ? release(sink) : 0);
  }

  int onSilence(long nowNanos, SampleSink sink) {
    return nowNanos - steadyUntilNanos > LONGEST_CLUMP_NANOS ? releaseIfEven(sink) : 0;
  }

  /** Another outage has cut the wait short. A backlog would not have kept the board's own pace. */
  private int releaseIfEven(SampleSink sink) {
    if (steadyLaps == 0 || !isEven) {
      return 0;
    }
    bookLaps();
    return release(sink);
  }

  private void bookLaps() {
    held.addLostLaps(steadyLaps, steadySlot);
    index += steadyLaps * PacketFormat.COUNTER_LAP;
  }

  private boolean mayRelease(double lateness, long arrivalNanos) {
    if (lateness < PUNCTUAL_PACKETS) {
      return true;
    }
    if (isSteady(lateness, arrivalNanos)) {
      bookLaps();
      return true;
    }
    boolean isOverdue = steadyLaps == 0 && arrivalNanos - heldSinceNanos > LONGEST_HOLD_NANOS;
    if (held.isUnbroken() || held.isWithinLast(levelPackets)) {
      return isOverdue || held.isFull();
    }
    if (held.isFull()) {
      int count = steadyLaps > 0 && steadySlot > 0 ? steadySlot : held.size() / 2;
      held.giveUp(count);
      steadySlot = Math.max(0, steadySlot - count);
    }
    return false;
  }

  private boolean isSteady(double lateness, long arrivalNanos) {
    long laps = Math.round(lateness / PacketFormat.COUNTER_LAP);
    double tolerance = jitterPackets + USUAL_DRIFT * lateness;
    double excess = lateness - (double) laps * PacketFormat.COUNTER_LAP;
    boolean isWhole = excess <= tolerance && excess >= -tolerance - baselineRise;
    boolean hasLeft =
        isCreeping(lateness, isWhole)
            || lateness < (double) steadyLaps * PacketFormat.COUNTER_LAP - tolerance - baselineRise
            || arrivalNanos - steadyUntilNanos > LONGEST_CLUMP_NANOS;
    if (hasLeft || steadyLaps == 0) {
      steadyLaps = isWhole ? laps : 0;
      steadySlot = held.size() - 1;
      steadySinceNanos = arrivalNanos;
      steadyLateness = lateness;
      confirming = false;
    }
    int packets = held.size() - 1 - steadySlot;
    isEven = isWhole && packets >= 2 && Math.abs(lateness - steadyLateness) < MOST_DRIFT * packets;
    if (isWhole && laps == steadyLaps) {
      steadyUntilNanos = arrivalNanos;
      if (!confirming && arrivalNanos - steadySinceNanos >= STEADY_NANOS) {
        confirming = true;
        confirmedNanos = arrivalNanos + CONFIRMING_NANOS;
      }
    }
    return confirming && arrivalNanos - confirmedNanos >= 0;
  }

  /** A clump's lateness leaps once and then falls, where a trickle's creeps up. */
  private boolean isCreeping(double lateness, boolean isWhole) {
    risingPackets = !isWhole && lateness > lastLateness ? risingPackets + 1 : 0;
    lastLateness = lateness;
    return risingPackets >= CREEPING_PACKETS;
  }

  private int release(SampleSink sink) {
    steadyLaps = 0;
    confirming = false;
    return held.drainTo(decoder, sink);
  }

  private double lag(long arrivalNanos) {
    return (arrivalNanos - originNanos) * packetsPerNano - index;
  }

  private void followLevel(double lateness, long lost) {
    if (Math.abs(lateness - level) <= jitterPackets) {
      levelPackets++;
    } else {
      level = lateness;
      levelPackets = lost > 0 ? 0 : 1;
    }
  }

  private void followBaseline(double lag) {
    baseline = Math.min(baseline, lag);
    leastLag = Math.min(leastLag, lag);
    if (++packetsInBaseline == BASELINE_PACKETS) {
      if (leastLag - baseline < jitterPackets + MOST_DRIFT * BASELINE_PACKETS) {
        baselineRise = leastLag - baseline;
        baseline = leastLag;
      }
      packetsInBaseline = 0;
      leastLag = Double.POSITIVE_INFINITY;
    }
  }
}
