package dev.trough.bridge.internal.drivers.rda;

import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Cuts a stream into RDA messages in a fixed buffer, and finds the next GUID after damage. */
final class RdaFramer {
  private final ByteBuffer input;
  private final UnsafeBuffer bytes;
  private int start;
  private int discardedBytes;
  private long refusedSize;

  RdaFramer(int capacityBytes) {
    input = ByteBuffer.allocateDirect(capacityBytes);
    bytes = new UnsafeBuffer(input);
  }

  /** Where to append; it has room unless a whole message is waiting. */
  ByteBuffer space() {
    if (start > 0) {
      input.limit(input.position()).position(start).compact();
      start = 0;
    }
    return input;
  }

  /** Skips to the next message, and tells whether all of it is in. */
  boolean hasMessage() {
    for (; input.position() - start >= RdaMessage.HEADER_BYTES; start++, discardedBytes++) {
      if (startsWithGuid()) {
        long size = Integer.toUnsignedLong(size());
        if (size > input.capacity()) {
          refusedSize = size;
        } else if (size >= RdaMessage.HEADER_BYTES) {
          return input.position() - start >= size;
        }
      }
    }
    return false;
  }

  DirectBuffer bytes() {
    return bytes;
  }

  /** Where in {@link #bytes} the current message begins. */
  int offset() {
    return start;
  }

  int size() {
    return intAt(RdaMessage.SIZE_OFFSET);
  }

  int type() {
    return intAt(RdaMessage.TYPE_OFFSET);
  }

  int intAt(int offsetInMessage) {
    return bytes.getInt(start + offsetInMessage, RdaMessage.ORDER);
  }

  /** A copy of what follows the current message's header. */
  ByteBuffer body() {
    byte[] body = new byte[size() - RdaMessage.HEADER_BYTES];
    bytes.getBytes(start + RdaMessage.HEADER_BYTES, body);
    return ByteBuffer.wrap(body).order(RdaMessage.ORDER);
  }

  /** Whether the current message's body equals {@code body}. */
  boolean hasBody(byte[] body) {
    boolean same = size() - RdaMessage.HEADER_BYTES == body.length;
    for (int index = 0; same && index < body.length; index++) {
      same = bytes.getByte(start + RdaMessage.HEADER_BYTES + index) == body[index];
    }
    return same;
  }

  void next() {
    start += size();
  }

  /** Gives up on a message that contradicts itself, and so on its size too. */
  void reject() {
    start++;
    discardedBytes++;
  }

  void clear() {
    input.clear();
    start = 0;
    discardedBytes = 0;
    refusedSize = 0;
  }

  /** The bytes skipped since the last call. */
  int takeDiscardedBytes() {
    int count = discardedBytes;
    discardedBytes = 0;
    return count;
  }

  /** The size of a message that was too large since the last call, or 0. */
  long takeRefusedSize() {
    long size = refusedSize;
    refusedSize = 0;
    return size;
  }

  private boolean startsWithGuid() {
    return bytes.getLong(start, RdaMessage.ORDER) == RdaMessage.GUID_LOW
        && bytes.getLong(start + Long.BYTES, RdaMessage.ORDER) == RdaMessage.GUID_HIGH;
  }
}
