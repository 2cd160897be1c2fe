package dev.trough.bridge.internal.ring;

import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/** The off-heap memory of Agrona's rings. */
public final class Rings {
  private Rings() {}

  /** Room for at least {@code bytes}, and the ring's trailer. */
  public static UnsafeBuffer memory(long bytes) {
    int capacity = BitUtil.findNextPositivePowerOfTwo(Math.toIntExact(bytes));
    return new UnsafeBuffer(
        BufferUtil.allocateDirectAligned(
            capacity + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
  }

  /** Less than the limit means that it is empty, though one read stops at the buffer's end. */
  public static int read(RingBuffer ring, MessageHandler handler, int limit) {
    int count = ring.read(handler, limit);
    return count < limit ? count + ring.read(handler, limit - count) : count;
  }
}
