package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;
import java.util.concurrent.TimeUnit;

/**
 * Counts lost packets. An 8-bit counter gives the loss modulo 256; the whole laps come from how
 * late packets are by the host's clock.
 *
 * <p>A packet that is a lap late may follow a loss, or lead a backlog that is about to catch up. So
 * such packets are held until their lateness stops falling, and what remains of it is loss.
 */
final class LossCounter {
  static final String RESTARTED =
      "the board began counting again, so the length of a gap is an estimate; check its power";

  /** Lateness is measured against the most punctual of the last one to two of these spans. */
  private static final int BASELINE_PACKETS = 64;

  private static final int SETTLED_PACKETS = 24;
  private static final int SETTLED_READS = 3;
  private static final long SETTLED_NANOS = TimeUnit.MILLISECONDS.toNanos(90);
  private static final long ABANDONED_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  /** A counter that puts a packet this far ahead of the clock did not simply skip. */
  private static final double IMPOSSIBLY_EARLY_PACKETS = 16;

  private final PacketDecoder decoder;
  private final HeldPackets held;
  private final double packetsPerNano;
  private int lastCounter = -1;
  private long originNanos;
  private long lastArrivalNanos;
  private long index;
  private double earlierBaseline;
  private double recentBaseline;
  private int packetsInBaseline;
  private double leastLateness;
  private long leastLateNanos;
  private int packetsSinceLeast;
  private int readsSinceLeast;

  LossCounter(PacketFormat format, PacketDecoder decoder) {
    this.decoder = decoder;
    packetsPerNano = format.packetsPerSecond() / TimeUnit.SECONDS.toNanos(1);
    held = new HeldPackets(format.maxBytes(), packetsPerNano);
  }

  int onPacket(byte[] bytes, int at, int length, long arrivalNanos, SampleSink sink) {
    int counter = PacketFormat.counter(bytes, at);
    long lost = 0;
    if (lastCounter < 0) {
      originNanos = arrivalNanos;
    } else {
      lost = PacketFormat.steps(lastCounter + 1, counter);
      double lostByClock = lateness(arrivalNanos) - 1;
      boolean tooEarly = lost - Math.max(0, lostByClock) > IMPOSSIBLY_EARLY_PACKETS;
      if (tooEarly && counter == lastCounter) {
        sink.onDiscardedBytes(length);
        return 0;
      }
      if (tooEarly && counter == 0) {
        lost = Math.max(0, Math.round(lostByClock) - 1); // It has waited for its successor.
        decoder.onRestart();
        sink.onWarning(RESTARTED);
      }
      index += lost + 1;
    }
    lastCounter = counter;
    readsSinceLeast += arrivalNanos == lastArrivalNanos ? 0 : 1;
    lastArrivalNanos = arrivalNanos;
    double lateness = lateness(arrivalNanos);
    if (held.isEmpty() && HeldPackets.laps(lateness) == 0) {
      updateBaseline(arrivalNanos);
      return decoder.decode(bytes, at, lost, sink);
    }
    followLateness(lateness, arrivalNanos);
    held.add(bytes, at, length, lost, lateness, arrivalNanos);
    return HeldPackets.laps(lateness) == 0 || hasSettled() || held.isFull() ? release(sink) : 0;
  }

  int onSilence(long nowNanos, SampleSink sink) {
    return !held.isEmpty() && nowNanos - lastArrivalNanos > ABANDONED_NANOS ? release(sink) : 0;
  }

  private void followLateness(double lateness, long arrivalNanos) {
    packetsSinceLeast++;
    boolean catchingUp = lateness < leastLateness - 1;
    boolean anotherOutage = HeldPackets.laps(lateness - leastLateness) > 0;
    if (held.isEmpty() || catchingUp || anotherOutage) {
      leastLateness = lateness;
      leastLateNanos = arrivalNanos;
      packetsSinceLeast = 0;
      readsSinceLeast = 0;
    }
  }

  private boolean hasSettled() {
    return packetsSinceLeast >= SETTLED_PACKETS
        && readsSinceLeast >= SETTLED_READS
        && lastArrivalNanos - leastLateNanos >= SETTLED_NANOS;
  }

  private int release(SampleSink sink) {
    // A queue that fills up is still catching up; its loss, if any, is found when it has.
    long mostLaps = held.isFull() && !hasSettled() ? 0 : HeldPackets.laps(leastLateness);
    index += held.addLostLaps(mostLaps) * PacketFormat.COUNTER_LAP;
    return held.drainTo(decoder, sink);
  }

  /** How long after its time the latest packet came, in packet periods. */
  private double lateness(long arrivalNanos) {
    return lag(arrivalNanos) - Math.min(earlierBaseline, recentBaseline);
  }

  private double lag(long arrivalNanos) {
    return (arrivalNanos - originNanos) * packetsPerNano - index;
  }

  /** Forgetting old minima lets the baseline follow a board whose clock is off. */
  private void updateBaseline(long arrivalNanos) {
    packetsInBaseline++;
    if (packetsInBaseline == BASELINE_PACKETS) {
      packetsInBaseline = 0;
      earlierBaseline = recentBaseline;
      recentBaseline = lag(arrivalNanos);
    }
    recentBaseline = Math.min(recentBaseline, lag(arrivalNanos));
  }
}
