package dev.trough.core;

import dev.trough.core.internal.simd.Rows;
import java.lang.foreign.MemorySegment;

/**
 * One float32 sample of every channel, off the heap. It is aligned and padded to whole 512-bit
 * vectors, so kernels need no tail loop.
 */
public final class Frame {
  private final Rows row;
  private final long address;

  public Frame(int channels) {
    row = new Rows(1, channels);
    address = row.address(0);
  }

  public int channels() {
    return row.channels();
  }

  public float get(int channel) {
    return row.get(0, channel);
  }

  public void set(int channel, float value) {
    row.set(0, channel, value);
  }

  /** Gives every channel the same value. */
  public void fill(float value) {
    row.fill(0, value);
  }

  /** Takes the values of a frame with as many channels. */
  public void copyFrom(Frame source) {
    row.write(0, source);
  }

  /** Takes one value per channel from {@code source}, starting at {@code offset}. */
  public void copyFrom(float[] source, int offset) {
    row.write(0, source, offset);
  }

  /** Puts one value per channel into {@code target}, starting at {@code offset}. */
  public void copyTo(float[] target, int offset) {
    row.read(0, target, offset);
  }

  /** The memory itself, padding included, in native byte order. */
  public MemorySegment segment() {
    return row.segment();
  }

  /** Where {@link #segment()} starts. It is good for as long as this frame is reachable. */
  public long address() {
    return address;
  }

  /** The address of another frame, once it is known to have as many channels as this one. */
  public long addressOf(Frame other) {
    return row.addressOf(other);
  }

  /** The size of {@link #segment()}. */
  public int memoryBytes() {
    return row.rowBytes();
  }
}
