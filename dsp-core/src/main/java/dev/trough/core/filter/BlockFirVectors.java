package dev.trough.core.filter;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static org.agrona.UnsafeApi.getFloat;

import dev.trough.core.internal.simd.Rows;
import jdk.incubator.vector.FloatVector;

/** The kernels of {@link ComplexFir}. */
final class BlockFirVectors {
  private BlockFirVectors() {}

  /**
   * Sums what the line holds now for this output and the next three, into eight rows. It needs 14
   * of AVX2's 16 registers, so the loop walks addresses: unrolled, it would spill and take twice as
   * long.
   */
  static void sumAhead(Rows ring, long first, int lane, Rows taps, long sums) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress() + lane;
    long last = ring.lastAddress() + lane;
    FloatVector real0 = zero(FLOATS);
    FloatVector imaginary0 = zero(FLOATS);
    FloatVector real1 = zero(FLOATS);
    FloatVector imaginary1 = zero(FLOATS);
    FloatVector real2 = zero(FLOATS);
    FloatVector imaginary2 = zero(FLOATS);
    FloatVector real3 = zero(FLOATS);
    FloatVector imaginary3 = zero(FLOATS);
    FloatVector newer1 = zero(FLOATS);
    FloatVector newer2 = zero(FLOATS);
    FloatVector newer3 = zero(FLOATS);
    long row = first + lane;
    long out = sums + lane;
    long end = taps.firstAddress() + (long) taps.channels() * Float.BYTES;
    for (long tap = taps.firstAddress(); tap != end; tap += 2 * Float.BYTES) {
      FloatVector input = fromMemorySegment(FLOATS, MEMORY, row & ADDRESS_BITS, ORDER);
      FloatVector realTap = broadcast(FLOATS, getFloat(tap));
      FloatVector imaginaryTap = broadcast(FLOATS, getFloat(tap + Float.BYTES));
      real3 = newer3.fma(realTap, real3);
      imaginary3 = newer3.fma(imaginaryTap, imaginary3);
      real2 = newer2.fma(realTap, real2);
      imaginary2 = newer2.fma(imaginaryTap, imaginary2);
      real1 = newer1.fma(realTap, real1);
      imaginary1 = newer1.fma(imaginaryTap, imaginary1);
      real0 = input.fma(realTap, real0);
      imaginary0 = input.fma(imaginaryTap, imaginary0);
      newer3 = newer2;
      newer2 = newer1;
      newer1 = input;
      row = row == last ? start : row + rowBytes;
    }
    real0.intoMemorySegment(MEMORY, out, ORDER);
    imaginary0.intoMemorySegment(MEMORY, out + rowBytes, ORDER);
    real1.intoMemorySegment(MEMORY, out + 2L * rowBytes, ORDER);
    imaginary1.intoMemorySegment(MEMORY, out + 3L * rowBytes, ORDER);
    real2.intoMemorySegment(MEMORY, out + 4L * rowBytes, ORDER);
    imaginary2.intoMemorySegment(MEMORY, out + 5L * rowBytes, ORDER);
    real3.intoMemorySegment(MEMORY, out + 6L * rowBytes, ORDER);
    imaginary3.intoMemorySegment(MEMORY, out + 7L * rowBytes, ORDER);
  }

  /** Adds the newest {@code count} rows, which came after the sums were made, to two of them. */
  static void complete(
      Rows ring, long first, float[] taps, int count, long sums, long real, long imaginary) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector realSum = fromMemorySegment(FLOATS, MEMORY, sums + lane, ORDER);
      FloatVector imaginarySum = fromMemorySegment(FLOATS, MEMORY, sums + rowBytes + lane, ORDER);
      long row = first;
      for (int tap = 0; tap != 2 * count; tap += 2) {
        FloatVector input = fromMemorySegment(FLOATS, MEMORY, row + lane, ORDER);
        realSum = input.fma(broadcast(FLOATS, taps[tap]), realSum);
        imaginarySum = input.fma(broadcast(FLOATS, taps[tap + 1]), imaginarySum);
        row = row == last ? start : row + rowBytes;
      }
      realSum.intoMemorySegment(MEMORY, real + lane, ORDER);
      imaginarySum.intoMemorySegment(MEMORY, imaginary + lane, ORDER);
    }
  }
}
