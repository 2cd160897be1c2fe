package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.serial.SerialLink;

/**
 * Finds packets in a stream of bytes where header and footer values also occur as data.
 *
 * <p>A packet with the expected counter and footer is passed on as soon as its last byte is in. Any
 * other waits for its successor to bear it out, so neither a shifted frame nor a damaged counter is
 * believed. What cannot be borne out is dropped, and shows as a gap.
 */
public final class PacketFramer {
  /** The longest step of the counter that still counts as evidence of a true packet. */
  static final int SMALL_STEP = 8;

  /** Further than this from the last packet, a header may lie inside a damaged one. */
  private static final int FEW_STRAY_BYTES = 3;

  private static final int UNKNOWN = -1;

  private enum Verdict {
    PACKET,
    NOISE,
    NEED_MORE
  }

  private final PacketFormat format;
  private final LossCounter losses;
  private final byte[] bytes;
  private int end;
  private int packetBytes;

  /** The bytes up to here came with an earlier read, at this time. */
  private int earlierEnd;

  private long earlierNanos;

  private int expectedCounter = UNKNOWN;
  private byte expectedFooter;
  private long bytesSincePacket;

  public PacketFramer(PacketFormat format, PacketDecoder decoder) {
    this.format = format;
    losses = new LossCounter(format, decoder);
    bytes = new byte[SerialLink.READ_BYTES + 2 * format.maxBytes()];
    packetBytes = format.minBytes();
  }

  /**
   * Takes the result of one read, which may be empty, and returns the number of frames handed on.
   */
  public int accept(byte[] input, int count, long arrivalNanos, SampleSink sink) {

    if (count == 0) {
      return losses.onSilence(arrivalNanos, sink);
    }
    int frames = 0;
    int taken = 0;
    while (taken < count) {
      int part = Math.min(count - taken, bytes.length - end);
      System.arraycopy(input, taken, bytes, end, part);
      end += part;
      taken += part;
      frames += extractPackets(arrivalNanos, sink);
    }
    if (earlierEnd < packetBytes) {
      earlierEnd = end;
      earlierNanos = arrivalNanos;
    }
    return frames;
  }

  private int extractPackets(long arrivalNanos, SampleSink sink) {
    int frames = 0;
    int discarded = 0;
    int at = 0;
    for (Verdict verdict = judge(at); verdict != Verdict.NEED_MORE; verdict = judge(at)) {
      if (verdict == Verdict.PACKET) {
        bytesSincePacket = 0;
        expectedCounter = (PacketFormat.counter(bytes, at) + 1) % PacketFormat.COUNTER_LAP;
        expectedFooter = bytes[at + packetBytes - 1];
        // One that waited for its successor must not seem late by whatever was lost in between.
        long cameNanos = at + packetBytes <= earlierEnd ? earlierNanos : arrivalNanos;
        frames += losses.onPacket(bytes, at, packetBytes, cameNanos, sink);
        at += packetBytes;
      } else {
        // Joining a stream in mid-packet is no fault.
        discarded += expectedCounter == UNKNOWN ? 0 : 1;
        bytesSincePacket++;
        at++;
      }
    }
    end -= at;
    earlierEnd = Math.max(0, earlierEnd - at);
    System.arraycopy(bytes, at, bytes, 0, end);
    if (discarded > 0) {
      sink.onDiscardedBytes(discarded);
    }
    return frames;
  }

  private Verdict judge(int at) {
    if (at == end) {
      return Verdict.NEED_MORE;
    }
    if (bytes[at] != PacketFormat.HEADER) {
      return Verdict.NOISE;
    }
    if (expectedCounter == UNKNOWN) {
      return judgeFirst(at);
    }
    if (end - at < packetBytes) {
      return Verdict.NEED_MORE;
    }
    if (!isFramed(at, packetBytes) || runsIntoSuccessor(at)) {
      return Verdict.NOISE;
    }
    if (bytesSincePacket <= FEW_STRAY_BYTES
        && PacketFormat.counter(bytes, at) == expectedCounter
        && bytes[at + packetBytes - 1] == expectedFooter) {
      return Verdict.PACKET;
    }
    if (end - at < 2 * packetBytes) {
      return Verdict.NEED_MORE;
    }
    return isBorneOut(at) ? Verdict.PACKET : Verdict.NOISE;
  }

  /** The first packet also settles the length. */
  private Verdict judgeFirst(int at) {
    for (int length = format.minBytes(); length <= format.maxBytes(); length++) {
      if (end - at < 2 * length) {
        return Verdict.NEED_MORE;
      }
      if (isFramed(at, length) && isFramed(at + length, length) && isSmallStep(at, at + length)) {
        packetBytes = length;
        return Verdict.PACKET;
      }
    }
    return Verdict.NOISE;
  }

  private boolean isBorneOut(int at) {
    int counter = PacketFormat.counter(bytes, at);
    int missing = PacketFormat.steps(expectedCounter, counter);
    int next = at + packetBytes;
    boolean followsPacket = bytesSincePacket == 0;
    if (!isFramed(next, packetBytes)) {
      boolean plausible = missing < SMALL_STEP || counter == 0;
      return followsPacket && plausible && bytes[next - 1] == expectedFooter;
    }
    int nextCounter = PacketFormat.counter(bytes, next);
    boolean consecutive = PacketFormat.steps(counter, nextCounter) == 1;
    boolean inOrder = missing < PacketFormat.steps(expectedCounter, nextCounter);
    return consecutive
        || (inOrder && ((followsPacket && missing < SMALL_STEP) || isSmallStep(at, next)));
  }

  /** Whether this packet lost bytes, so that its seeming footer is part of the next one. */
  private boolean runsIntoSuccessor(int at) {
    int next = at + packetBytes;
    if (next == end
        || (bytes[next] == PacketFormat.HEADER
            && (next + 1 == end || counterStep(at, next) == 1))) {
      return false;
    }
    for (int inner = at + PacketFormat.COUNTER_OFFSET + 1; inner < next; inner++) {
      boolean couldBePacket =
          inner + packetBytes > end
              ? bytes[inner] == PacketFormat.HEADER
              : isFramed(inner, packetBytes);
      if (couldBePacket && counterStep(at, inner) == 1) {
        return true;
      }
    }
    return false;
  }

  private boolean isFramed(int at, int length) {
    return bytes[at] == PacketFormat.HEADER && format.isFooter(bytes[at + length - 1]);
  }

  private boolean isSmallStep(int at, int next) {
    int step = counterStep(at, next);
    return step >= 1 && step <= SMALL_STEP;
  }

  private int counterStep(int at, int next) {
    return PacketFormat.steps(PacketFormat.counter(bytes, at), PacketFormat.counter(bytes, next));
  }
}
