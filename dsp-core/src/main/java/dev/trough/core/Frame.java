package dev.trough.core;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One float32 sample of every channel, off the heap. It is aligned and padded to whole 512-bit
 * vectors, so kernels need no tail loop.
 */
public final class Frame {
  private static final int VECTOR_BYTES = 64;
  private static final int VECTOR_LANES = VECTOR_BYTES / Float.BYTES;

  private final int channels;
  private final UnsafeBuffer buffer;
  private final MemorySegment segment;

  public Frame(int channels) {
    this.channels = channels;
    int lanes = Math.ceilDiv(channels, VECTOR_LANES) * VECTOR_LANES;
    ByteBuffer memory = BufferUtil.allocateDirectAligned(lanes * Float.BYTES, VECTOR_BYTES);
    buffer = new UnsafeBuffer(memory);
    segment = MemorySegment.ofBuffer(memory);
  }

  public int channels() {
    return channels;
  }

  public float get(int channel) {
    return buffer.getFloat(channel * Float.BYTES);
  }

  public void set(int channel, float value) {
    buffer.putFloat(channel * Float.BYTES, value);
  }

  /** Takes one value per channel from {@code source}, starting at {@code offset}. */
  public void copyFrom(float[] source, int offset) {
    MemorySegment.copy(source, offset, segment, ValueLayout.JAVA_FLOAT, 0, channels);
  }

  /** Puts one value per channel into {@code target}, starting at {@code offset}. */
  public void copyTo(float[] target, int offset) {
    MemorySegment.copy(segment, ValueLayout.JAVA_FLOAT, 0, target, offset, channels);
  }

  /** The memory itself, padding included, in native byte order. */
  public MemorySegment segment() {
    return segment;
  }
}
