package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;

/** Packets that came about a counter's lap late or more, kept until it is known what was lost. */
final class HeldPackets {
  private static final int CAPACITY = 2048;

  private final int slotBytes;
  private final byte[] bytes;
  private final long[] lostBefore = new long[CAPACITY];
  private int size;
  private int jumps;

  /** Packets that were given up, since their place could not be told. They count as lost. */
  private long givenUp;

  HeldPackets(int slotBytes) {
    this.slotBytes = slotBytes;
    bytes = new byte[CAPACITY * slotBytes];
  }

  boolean isEmpty() {
    return size == 0 && givenUp == 0;
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  int room() {
    return CAPACITY - size;
  }

  int size() {
    return size;
  }

  /** Whether the counter ran on without a jump, which makes a loss among them unlikely. */
  boolean isUnbroken() {
    return jumps == 0 && givenUp == 0;
  }

  /** Whether none of them is older than the newest so many. */
  boolean isWithinLast(long packets) {
    return size <= packets && givenUp == 0;
  }

  void add(byte[] source, int at, int length, long lost) {
    System.arraycopy(source, at, bytes, size * slotBytes, length);
    lostBefore[size] = lost;
    jumps += lost > 0 ? 1 : 0;

    size++;
  }

  /**
   * Books whole laps as lost. They lie where the counter jumped, if it did so just once. Otherwise
   * they may lie anywhere before the packet in {@code steadySlot}, and those before it are given
   * up.
   */
  void addLostLaps(long laps, int steadySlot) {
    int jumpsBefore = 0;
    int place = steadySlot;
    for (int slot = 0; slot <= steadySlot; slot++) {
      jumpsBefore += lostBefore[slot] > 0 ? 1 : 0;
      place = lostBefore[slot] > 0 ? slot : place;
    }
    if (jumpsBefore != 1 || givenUp > 0) {
      giveUp(steadySlot);
      place = 0;
    }
    lostBefore[place] += laps * PacketFormat.COUNTER_LAP;
  }

  /** Gives up the first so many. */
  void giveUp(int count) {
    for (int slot = 0; slot < count; slot++) {
      givenUp += lostBefore[slot] + 1;
    }
    remove(count);
  }

  /** Hands on those ahead of the first jump, whose place is not in doubt. */
  int drainUpToJump(PacketDecoder decoder, SampleSink sink) {
    int frames = 0;
    int count = 0;
    for (; givenUp == 0 && count < size && lostBefore[count] == 0; count++) {
      frames += decoder.decode(bytes, count * slotBytes, 0, sink);
    }
    remove(count);
    return frames;
  }

  private void remove(int count) {
    size -= count;
    System.arraycopy(lostBefore, count, lostBefore, 0, size);
    System.arraycopy(bytes, count * slotBytes, bytes, 0, size * slotBytes);
  }

  /** There must be one at least. */
  int drainTo(PacketDecoder decoder, SampleSink sink) {
    lostBefore[0] += givenUp;
    int frames = 0;
    for (int slot = 0; slot < size; slot++) {
      frames += decoder.decode(bytes, slot * slotBytes, lostBefore[slot], sink);
    }
    size = 0;
    jumps = 0;
    givenUp = 0;
    return frames;
  }
}
