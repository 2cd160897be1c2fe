package dev.trough.bridge.internal.drivers.rda;

import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Cuts a stream into RDA messages in a fixed buffer, and finds the next GUID after damage. */
final class RdaFramer {
  private final ByteBuffer input;
  private final UnsafeBuffer bytes;
  private int start;
  private int lastSize;

  /** So far into the current message, no other one begins. */
  private int searchedBytes;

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
    for (; input.position() - start >= RdaMessage.HEADER_BYTES; reject()) {
      if (hasGuidAt(start)) {
        long size = Integer.toUnsignedLong(size());
        if (size > input.capacity()) {
          refusedSize = size;
        } else if (size >= RdaMessage.HEADER_BYTES && !swallowsAnother((int) size)) {
          return input.position() - start >= size;
        }
      }
    }
    return false;
  }

  /** A damaged size must not hold up, or take with it, the whole messages that follow. */
  private boolean swallowsAnother(int size) {
    if (size <= lastSize) {
      return false;
    }
    int last = Math.min(size - 1, input.position() - start - 2 * Long.BYTES);
    for (; searchedBytes < last; searchedBytes++) {
      if (hasGuidAt(start + searchedBytes + 1)) {
        return true;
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
    lastSize = size();
    start += lastSize;
    searchedBytes = 0;
  }

  /** Gives up on a message that contradicts itself, and so on its size too. */
  void reject() {
    start++;
    discardedBytes++;
    searchedBytes = 0;
  }

  void clear() {
    input.clear();
    start = 0;
    searchedBytes = 0;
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

  private boolean hasGuidAt(int offset) {
    return bytes.getLong(offset, RdaMessage.ORDER) == RdaMessage.GUID_LOW
        && bytes.getLong(offset + Long.BYTES, RdaMessage.ORDER) == RdaMessage.GUID_HIGH;
  }
}
