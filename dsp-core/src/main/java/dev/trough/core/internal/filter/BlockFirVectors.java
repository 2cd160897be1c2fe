package dev.trough.core.internal.filter;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import dev.trough.core.internal.simd.Rows;
import jdk.incubator.vector.FloatVector;

/** The kernels of {@link ComplexFir}. */
final class BlockFirVectors {
  private BlockFirVectors() {}

  /** Sums what the line holds now for this output and the next three, into eight rows. */
  static void sumAhead(Rows ring, long first, int lane, float[] paddedTaps, long sums) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector real0 = zero(FLOATS);
    FloatVector imaginary0 = zero(FLOATS);
    FloatVector real1 = zero(FLOATS);
    FloatVector imaginary1 = zero(FLOATS);
    FloatVector real2 = zero(FLOATS);
    FloatVector imaginary2 = zero(FLOATS);
    FloatVector real3 = zero(FLOATS);
    FloatVector imaginary3 = zero(FLOATS);
    FloatVector realTap0 = broadcast(FLOATS, paddedTaps[0]);
    FloatVector imaginaryTap0 = broadcast(FLOATS, paddedTaps[1]);
    FloatVector realTap1 = broadcast(FLOATS, paddedTaps[2]);
    FloatVector imaginaryTap1 = broadcast(FLOATS, paddedTaps[3]);
    FloatVector realTap2 = broadcast(FLOATS, paddedTaps[4]);
    FloatVector imaginaryTap2 = broadcast(FLOATS, paddedTaps[5]);
    long row = first;
    for (int tap = 2 * (ComplexFir.BLOCK_FRAMES - 1); tap < paddedTaps.length - 1; tap += 2) {
      FloatVector input = fromMemorySegment(FLOATS, MEMORY, (row + lane) & ADDRESS_BITS, ORDER);
      FloatVector realTap3 = broadcast(FLOATS, paddedTaps[tap]);
      FloatVector imaginaryTap3 = broadcast(FLOATS, paddedTaps[tap + 1]);
      real0 = input.fma(realTap0, real0);
      imaginary0 = input.fma(imaginaryTap0, imaginary0);
      real1 = input.fma(realTap1, real1);
      imaginary1 = input.fma(imaginaryTap1, imaginary1);
      real2 = input.fma(realTap2, real2);
      imaginary2 = input.fma(imaginaryTap2, imaginary2);
      real3 = input.fma(realTap3, real3);
      imaginary3 = input.fma(imaginaryTap3, imaginary3);
      realTap0 = realTap1;
      imaginaryTap0 = imaginaryTap1;
      realTap1 = realTap2;
      imaginaryTap1 = imaginaryTap2;
      realTap2 = realTap3;
      imaginaryTap2 = imaginaryTap3;
      row = row == last ? start : row + rowBytes;
    }
    real0.intoMemorySegment(MEMORY, sums + lane, ORDER);
    imaginary0.intoMemorySegment(MEMORY, sums + lane + rowBytes, ORDER);
    real1.intoMemorySegment(MEMORY, sums + lane + 2L * rowBytes, ORDER);
    imaginary1.intoMemorySegment(MEMORY, sums + lane + 3L * rowBytes, ORDER);
    real2.intoMemorySegment(MEMORY, sums + lane + 4L * rowBytes, ORDER);
    imaginary2.intoMemorySegment(MEMORY, sums + lane + 5L * rowBytes, ORDER);
    real3.intoMemorySegment(MEMORY, sums + lane + 6L * rowBytes, ORDER);
    imaginary3.intoMemorySegment(MEMORY, sums + lane + 7L * rowBytes, ORDER);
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
