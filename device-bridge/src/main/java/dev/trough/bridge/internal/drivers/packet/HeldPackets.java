package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;

/** Packets that came a counter's lap late or more, kept until it is known what was lost. */
final class HeldPackets {
  private static final int CAPACITY = 2048;

  /** Jitter only adds lateness, so a lost lap shows as a lap or more; this allows for drift. */
  private static final double LAP_TOLERANCE = 0.2;

  private final int slotBytes;
  private final double packetsPerNano;
  private final byte[] bytes;
  private final long[] lostBefore = new long[CAPACITY];
  private final long[] lateLaps = new long[CAPACITY];
  private final long[] arrivalNanos = new long[CAPACITY];
  private int size;

  HeldPackets(int slotBytes, double packetsPerNano) {
    this.slotBytes = slotBytes;
    this.packetsPerNano = packetsPerNano;
    bytes = new byte[CAPACITY * slotBytes];
  }

  /** The whole laps in a lateness of so many packet periods. */
  static long laps(double lateness) {
    return Math.max(0, (long) (lateness / PacketFormat.COUNTER_LAP + LAP_TOLERANCE));
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  void add(byte[] source, int at, int length, long lost, double lateness, long nanos) {
    System.arraycopy(source, at, bytes, size * slotBytes, length);
    lostBefore[size] = lost;
    lateLaps[size] = laps(lateness);
    arrivalNanos[size] = nanos;
    size++;
  }

  /** Books as lost the laps that no later packet made up for, and returns their number. */
  long addLostLaps(long mostLaps) {
    long least = mostLaps;
    for (int slot = size - 1; slot >= 0; slot--) {
      least = Math.min(least, lateLaps[slot]);
      lateLaps[slot] = least;
    }
    long booked = 0;
    for (int slot = 0; slot < size; slot++) {
      if (lateLaps[slot] > booked) {
        lostBefore[placeOfLoss(slot)] += (lateLaps[slot] - booked) * PacketFormat.COUNTER_LAP;
        booked = lateLaps[slot];
      }
    }
    return booked;
  }

  /** When a buffer overflowed, its contents come first, in a rush, and the loss lies after them. */
  private int placeOfLoss(int firstLate) {
    for (int slot = firstLate; slot < size; slot++) {
      if (lostBefore[slot] > 0) {
        double periods = (arrivalNanos[slot] - arrivalNanos[firstLate]) * packetsPerNano;
        return periods <= (slot - firstLate) / 2.0 ? slot : firstLate;
      }
    }
    return firstLate;
  }

  int drainTo(PacketDecoder decoder, SampleSink sink) {
    int frames = 0;
    for (int slot = 0; slot < size; slot++) {
      frames += decoder.decode(bytes, slot * slotBytes, lostBefore[slot], sink);
    }
    size = 0;
    return frames;
  }
}
