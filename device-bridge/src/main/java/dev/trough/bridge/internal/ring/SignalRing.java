package dev.trough.bridge.internal.ring;

import dev.trough.core.Frame;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames and markers from the sample thread to one reader, off the heap. The writer never
 * waits: what does not fit is dropped and counted. Frames leave the last sixteenth to markers.
 */
public final class SignalRing {
  private static final int FRAME = 1;
  private static final int MARKER = 2;
  private static final int FRAME_OVERHEAD_BYTES = 16;
  private static final int MARKER_SHARE = 16;
  private static final int LARGEST_RECORD_SHARE = 8;
  private static final int MIN_BYTES = 1 << 17;
  private static final int MAX_BYTES = 1 << 29;

  private final OneToOneRingBuffer ring;
  private final MemorySegment memory;
  private final int frameLimitBytes;
  private final AtomicCounter drops;
  private final float[] values;
  private final LiveMarker marker = new LiveMarker();
  private final MessageHandler dispatch = this::dispatch;
  private @Nullable SignalReader reader;

  /**
   * An empty ring.
   *
   * @param frames how many frames must fit; the ring stops growing at 512 MiB
   * @param drops counts the frames and markers that found no room
   */
  public SignalRing(int valuesPerFrame, long frames, AtomicCounter drops) {
    long frameBytes = FRAME_OVERHEAD_BYTES + (long) valuesPerFrame * Float.BYTES;
    long wantedBytes =
        Math.max(frames, LARGEST_RECORD_SHARE) * frameBytes * MARKER_SHARE / (MARKER_SHARE - 1);
    int capacity =
        BitUtil.findNextPositivePowerOfTwo(Math.clamp(wantedBytes, MIN_BYTES, MAX_BYTES));
    ByteBuffer bytes =
        BufferUtil.allocateDirectAligned(
            capacity + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH);
    this.ring = new OneToOneRingBuffer(new UnsafeBuffer(bytes));
    this.memory = MemorySegment.ofBuffer(bytes);
    this.frameLimitBytes = capacity - capacity / MARKER_SHARE;
    this.drops = drops;
    this.values = new float[valuesPerFrame];
  }

  /** Writes one frame that is made of {@code parts}, side by side. */
  public void write(long sample, Frame[] parts) {
    int index =
        ring.size() < frameLimitBytes
            ? ring.tryClaim(FRAME, Long.BYTES + values.length * Float.BYTES)
            : -1;
    if (index < 0) {
      drops.incrementRelease();
      return;
    }
    ring.buffer().putLong(index, sample);
    long offset = (long) index + Long.BYTES;
    for (Frame part : parts) {
      long partBytes = (long) part.channels() * Float.BYTES;
      MemorySegment.copy(part.segment(), 0, memory, offset, partBytes);
      offset += partBytes;
    }
    ring.commit(index);
  }

  public void write(LiveMarker written) {
    if (!MarkerLayout.write(ring, MARKER, written)) {
      drops.incrementRelease();
    }
  }

  /** Hands on at most {@code limit} frames and markers, oldest first, and says how many. */
  public int drain(SignalReader target, int limit) {
    reader = target;
    int count = ring.read(dispatch, limit);
    // A read stops at the end of the buffer, where there may have been nothing but padding.
    return count == 0 ? ring.read(dispatch, limit) : count;
  }

  /** Throws away all that is waiting. Only the reader's thread may call it. */
  public void discard() {
    reader = null;
    while (ring.size() > 0) {
      ring.read(dispatch);
    }
  }

  public int valuesPerFrame() {
    return values.length;
  }

  /** From 0 to 1, where 1 means that frames are being dropped. */
  public double fullness() {
    return Math.min(1, (double) ring.size() / frameLimitBytes);
  }

  private void dispatch(int recordType, MutableDirectBuffer buffer, int index, int length) {
    if (reader == null) {
      return;
    }
    if (recordType == MARKER) {
      reader.onMarker(MarkerLayout.read(buffer, index, marker).toMarker());
      return;
    }
    MemorySegment.copy(
        memory, ValueLayout.JAVA_FLOAT, (long) index + Long.BYTES, values, 0, values.length);
    reader.onFrame(buffer.getLong(index), values);
  }
}
