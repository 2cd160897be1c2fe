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

/**
 * {@link Convolution} with channels in lanes. Tiles of four vectors keep enough sums in registers
 * to hide the latency of a multiply-add; the channels left over go one vector at a time.
 */
final class ConvolutionVectors {
  static final int TILE_BYTES = 4 * BYTES;
  static final int WIDE_TILE_BYTES = 2 * TILE_BYTES;

  private ConvolutionVectors() {}

  /** With one sum a vector, it takes eight to keep both multipliers busy. */
  static void realWideTile(Rows ring, long first, int lane, float[] taps, long out) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector sum0 = zero(FLOATS);
    FloatVector sum1 = zero(FLOATS);
    FloatVector sum2 = zero(FLOATS);
    FloatVector sum3 = zero(FLOATS);
    FloatVector sum4 = zero(FLOATS);
    FloatVector sum5 = zero(FLOATS);
    FloatVector sum6 = zero(FLOATS);
    FloatVector sum7 = zero(FLOATS);
    long row = first;
    for (float tap : taps) {
      long at = (row + lane) & ADDRESS_BITS;
      FloatVector weight = broadcast(FLOATS, tap);
      sum0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER).fma(weight, sum0);
      sum1 = fromMemorySegment(FLOATS, MEMORY, at + BYTES, ORDER).fma(weight, sum1);
      sum2 = fromMemorySegment(FLOATS, MEMORY, at + 2L * BYTES, ORDER).fma(weight, sum2);
      sum3 = fromMemorySegment(FLOATS, MEMORY, at + 3L * BYTES, ORDER).fma(weight, sum3);
      sum4 = fromMemorySegment(FLOATS, MEMORY, at + 4L * BYTES, ORDER).fma(weight, sum4);
      sum5 = fromMemorySegment(FLOATS, MEMORY, at + 5L * BYTES, ORDER).fma(weight, sum5);
      sum6 = fromMemorySegment(FLOATS, MEMORY, at + 6L * BYTES, ORDER).fma(weight, sum6);
      sum7 = fromMemorySegment(FLOATS, MEMORY, at + 7L * BYTES, ORDER).fma(weight, sum7);
      row = row == last ? start : row + rowBytes;
    }
    long to = (out + lane) & ADDRESS_BITS;
    sum0.intoMemorySegment(MEMORY, to, ORDER);
    sum1.intoMemorySegment(MEMORY, to + BYTES, ORDER);
    sum2.intoMemorySegment(MEMORY, to + 2L * BYTES, ORDER);
    sum3.intoMemorySegment(MEMORY, to + 3L * BYTES, ORDER);
    sum4.intoMemorySegment(MEMORY, to + 4L * BYTES, ORDER);
    sum5.intoMemorySegment(MEMORY, to + 5L * BYTES, ORDER);
    sum6.intoMemorySegment(MEMORY, to + 6L * BYTES, ORDER);
    sum7.intoMemorySegment(MEMORY, to + 7L * BYTES, ORDER);
  }

  static void realTile(Rows ring, long first, int lane, float[] taps, long out) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector sum0 = zero(FLOATS);
    FloatVector sum1 = zero(FLOATS);
    FloatVector sum2 = zero(FLOATS);
    FloatVector sum3 = zero(FLOATS);
    long row = first;
    for (float tap : taps) {
      long at = (row + lane) & ADDRESS_BITS;
      FloatVector weight = broadcast(FLOATS, tap);
      sum0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER).fma(weight, sum0);
      sum1 = fromMemorySegment(FLOATS, MEMORY, at + BYTES, ORDER).fma(weight, sum1);
      sum2 = fromMemorySegment(FLOATS, MEMORY, at + 2L * BYTES, ORDER).fma(weight, sum2);
      sum3 = fromMemorySegment(FLOATS, MEMORY, at + 3L * BYTES, ORDER).fma(weight, sum3);
      row = row == last ? start : row + rowBytes;
    }
    sum0.intoMemorySegment(MEMORY, out + lane, ORDER);
    sum1.intoMemorySegment(MEMORY, out + lane + BYTES, ORDER);
    sum2.intoMemorySegment(MEMORY, out + lane + 2L * BYTES, ORDER);
    sum3.intoMemorySegment(MEMORY, out + lane + 3L * BYTES, ORDER);
  }

  static void realVector(Rows ring, long first, int lane, float[] taps, long out) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector sum0 = zero(FLOATS);
    long row = first;
    for (float tap : taps) {
      long at = (row + lane) & ADDRESS_BITS;
      FloatVector weight = broadcast(FLOATS, tap);
      sum0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER).fma(weight, sum0);
      row = row == last ? start : row + rowBytes;
    }
    sum0.intoMemorySegment(MEMORY, out + lane, ORDER);
  }

  static void complexTile(
      Rows ring, long first, int lane, float[] taps, long real, long imaginary) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector real0 = zero(FLOATS);
    FloatVector real1 = zero(FLOATS);
    FloatVector real2 = zero(FLOATS);
    FloatVector real3 = zero(FLOATS);
    FloatVector imaginary0 = zero(FLOATS);
    FloatVector imaginary1 = zero(FLOATS);
    FloatVector imaginary2 = zero(FLOATS);
    FloatVector imaginary3 = zero(FLOATS);
    long row = first;
    for (int tap = 0; tap < taps.length - 1; tap += 2) {
      long at = (row + lane) & ADDRESS_BITS;
      FloatVector realTap = broadcast(FLOATS, taps[tap]);
      FloatVector imaginaryTap = broadcast(FLOATS, taps[tap + 1]);
      FloatVector input0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER);
      real0 = input0.fma(realTap, real0);
      imaginary0 = input0.fma(imaginaryTap, imaginary0);
      FloatVector input1 = fromMemorySegment(FLOATS, MEMORY, at + BYTES, ORDER);
      real1 = input1.fma(realTap, real1);
      imaginary1 = input1.fma(imaginaryTap, imaginary1);
      FloatVector input2 = fromMemorySegment(FLOATS, MEMORY, at + 2L * BYTES, ORDER);
      real2 = input2.fma(realTap, real2);
      imaginary2 = input2.fma(imaginaryTap, imaginary2);
      FloatVector input3 = fromMemorySegment(FLOATS, MEMORY, at + 3L * BYTES, ORDER);
      real3 = input3.fma(realTap, real3);
      imaginary3 = input3.fma(imaginaryTap, imaginary3);
      row = row == last ? start : row + rowBytes;
    }
    real0.intoMemorySegment(MEMORY, real + lane, ORDER);
    real1.intoMemorySegment(MEMORY, real + lane + BYTES, ORDER);
    real2.intoMemorySegment(MEMORY, real + lane + 2L * BYTES, ORDER);
    real3.intoMemorySegment(MEMORY, real + lane + 3L * BYTES, ORDER);
    imaginary0.intoMemorySegment(MEMORY, imaginary + lane, ORDER);
    imaginary1.intoMemorySegment(MEMORY, imaginary + lane + BYTES, ORDER);
    imaginary2.intoMemorySegment(MEMORY, imaginary + lane + 2L * BYTES, ORDER);
    imaginary3.intoMemorySegment(MEMORY, imaginary + lane + 3L * BYTES, ORDER);
  }

  static void complexVector(
      Rows ring, long first, int lane, float[] taps, long real, long imaginary) {
    int rowBytes = ring.rowBytes();
    long start = ring.firstAddress();
    long last = ring.lastAddress();
    FloatVector real0 = zero(FLOATS);
    FloatVector imaginary0 = zero(FLOATS);
    long row = first;
    for (int tap = 0; tap < taps.length - 1; tap += 2) {
      long at = (row + lane) & ADDRESS_BITS;
      FloatVector realTap = broadcast(FLOATS, taps[tap]);
      FloatVector imaginaryTap = broadcast(FLOATS, taps[tap + 1]);
      FloatVector input0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER);
      real0 = input0.fma(realTap, real0);
      imaginary0 = input0.fma(imaginaryTap, imaginary0);
      row = row == last ? start : row + rowBytes;
    }
    real0.intoMemorySegment(MEMORY, real + lane, ORDER);
    imaginary0.intoMemorySegment(MEMORY, imaginary + lane, ORDER);
  }
}
