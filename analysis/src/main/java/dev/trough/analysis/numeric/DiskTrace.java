package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** One channel of a {@link TraceFile}. Beyond its ends it holds its first and last values. */
public final class DiskTrace {
  private final FileChannel file;
  private final long firstByte;
  private final int length;
  private final double rateHz;

  DiskTrace(FileChannel file, long firstByte, int length, double rateHz) {
    this.file = file;
    this.firstByte = firstByte;
    this.length = length;
    this.rateHz = rateHz;
  }

  public int length() {
    return length;
  }

  public double rateHz() {
    return rateHz;
  }

  /** The whole number of samples nearest to a duration, and at least one. */
  public int samples(double seconds) {
    return Math.max(1, (int) Math.round(seconds * rateHz));
  }

  public double[] read(Span span) {
    return read(span.start(), span.length());
  }

  public double[] read(int start, int count) {
    int first = Math.clamp(start, 0, length - 1);
    int end = Math.clamp((long) start + count, first + 1, length);
    float[] stored = new float[end - first];
    load(first, stored.length).get(stored);
    double[] values = new double[count];
    int lead = Math.clamp((long) first - start, 0, count);
    int within = Math.min(stored.length, count - lead);
    Arrays.fill(values, 0, lead, stored[0]);
    for (int i = 0; i < within; i++) {
      values[lead + i] = stored[i];
    }
    Arrays.fill(values, lead + within, count, stored[stored.length - 1]);
    return values;
  }

  /** The values at {@code position}, {@code position + 1} and so on, between samples. */
  public double[] readAligned(double position, int count) {
    int start = (int) Math.floor(position) - ArrayMath.REACH;
    return ArrayMath.shifted(read(start, count + 2 * ArrayMath.REACH), position - start, count);
  }

  /** A stretch of the whole trace as it would be after a zero-phase filter. */
  public double[] readFiltered(int start, int count, double[] taps) {
    int half = taps.length / 2;
    double[] filtered = Filtering.convolve(read(start - half, count + 2 * half), taps);
    return Arrays.copyOfRange(filtered, 2 * half, 2 * half + count);
  }

  /** Values that fall beyond the ends are dropped. */
  public void write(int start, double[] values) {
    int first = Math.max(0, start);
    float[] rounded = new float[Math.max(0, Math.min(length, start + values.length) - first)];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (float) values[first - start + i];
    }
    store(first, rounded, rounded.length);
  }

  public void subtract(int start, double[] values) {
    write(start, ArrayMath.difference(read(start, values.length), values));
  }

  public void store(int start, float[] values, int count) {
    ByteBuffer bytes = allocate(count);
    bytes.asFloatBuffer().put(values, 0, count);
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, byteOf(start) + bytes.position());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private FloatBuffer load(int start, int count) {
    ByteBuffer bytes = allocate(count);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, byteOf(start) + bytes.position()) < 0) {
          throw new IOException("the working file is shorter than what was written to it");
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.flip().asFloatBuffer();
  }

  private long byteOf(int sample) {
    return firstByte + (long) sample * Float.BYTES;
  }

  private static ByteBuffer allocate(int count) {
    return ByteBuffer.allocate(count * Float.BYTES).order(ByteOrder.nativeOrder());
  }
}
