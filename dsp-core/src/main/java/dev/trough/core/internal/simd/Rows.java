package dev.trough.core.internal.simd;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/** Fixed off-heap state: rows of one float per channel, each laid out like a {@link Frame}. */
public final class Rows {
  static final int ALIGNMENT_BYTES = 64;
  private static final long MAX_BYTES = Integer.MAX_VALUE - ALIGNMENT_BYTES;
  private static final long FLOAT_ARRAY_BASE = UnsafeApi.arrayBaseOffset(float[].class);

  private final int count;
  private final int channels;
  private final int rowBytes;
  private final UnsafeBuffer buffer;
  private final MemorySegment segment;
  private final long base;
  private final long last;

  public Rows(int count, int channels) {
    this.count = count;
    this.channels = channels;
    rowBytes = Math.ceilDiv(channels * Float.BYTES, ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
    if ((long) count * rowBytes > MAX_BYTES) {
      throw new BadInputException(
          count + " samples of " + channels + " channels exceed 2 GB; use fewer channels");
    }
    ByteBuffer memory = BufferUtil.allocateDirectAligned(count * rowBytes, ALIGNMENT_BYTES);
    buffer = new UnsafeBuffer(memory);
    segment = MemorySegment.ofBuffer(memory);
    base = buffer.addressOffset();
    last = base + (long) (count - 1) * rowBytes;
  }

  public int count() {
    return count;
  }

  public int channels() {
    return channels;
  }

  /** The distance between rows: a whole number of the widest vectors. */
  public int rowBytes() {
    return rowBytes;
  }

  public long memoryBytes() {
    return buffer.capacity();
  }

  public MemorySegment segment() {
    return segment;
  }

  /** Where a row starts, for kernels. It is good for as long as this object is reachable. */
  public long address(int row) {
    return base + (long) Objects.checkIndex(row, count) * rowBytes;
  }

  public long firstAddress() {
    return base;
  }

  public long lastAddress() {
    return last;
  }

  /** The address of a frame, once it is known to be as wide as these rows. */
  public long addressOf(Frame frame) {
    if (frame.channels() != channels) {
      throw new IllegalArgumentException(
          "expected a frame of " + channels + " channels, not " + frame.channels());
    }
    return frame.address();
  }

  public float get(int row, int channel) {
    return UnsafeApi.getFloat(address(row, channel));
  }

  public void set(int row, int channel, float value) {
    UnsafeApi.putFloat(address(row, channel), value);
  }

  public void fill(int row, float value) {
    for (int channel = 0; channel < channels; channel++) {
      set(row, channel, value);
    }
  }

  /** As {@link #fill}, and also the lanes past the last channel. */
  public void fillWithPadding(int row, float value) {
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      UnsafeApi.putFloat(address(row) + lane, value);
    }
  }

  public void write(int row, Frame source) {
    UnsafeApi.copyMemory(addressOf(source), address(row), rowBytes);
  }

  public void read(int row, Frame target) {
    UnsafeApi.copyMemory(address(row), addressOf(target), rowBytes);
  }

  public void write(int row, float[] source, int offset) {
    copy(source, offset, address(row), channels);
  }

  public void read(int row, float[] target, int offset) {
    copy(address(row), target, offset, channels);
  }

  /** Copies values between addresses that the caller has checked. */
  public static void copy(long source, long target, int count) {
    if (count == 1) {
      UnsafeApi.putFloat(target, UnsafeApi.getFloat(source));
      return;
    }
    UnsafeApi.copyMemory(source, target, (long) count * Float.BYTES);
  }

  /** Copies values to an address that the caller has checked. */
  public static void copy(float[] source, int offset, long target, int count) {
    if (count == 1) {
      UnsafeApi.putFloat(target, source[offset]);
      return;
    }
    UnsafeApi.copyMemory(
        source, placeIn(source, offset, count), null, target, (long) count * Float.BYTES);
  }

  /** Copies values from an address that the caller has checked. */
  public static void copy(long source, float[] target, int offset, int count) {
    UnsafeApi.copyMemory(
        null, source, target, placeIn(target, offset, count), (long) count * Float.BYTES);
  }

  /** Sets everything to zero. */
  public void clear() {
    buffer.setMemory(0, buffer.capacity(), (byte) 0);
  }

  private long address(int row, int channel) {
    return address(row) + (long) Objects.checkIndex(channel, channels) * Float.BYTES;
  }

  private static long placeIn(float[] array, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, array.length);
    return FLOAT_ARRAY_BASE + (long) offset * Float.BYTES;
  }
}
