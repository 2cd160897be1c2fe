package dev.trough.core.internal.causal;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;

import jdk.incubator.vector.FloatVector;

/** {@link RowMath} with channels in lanes. */
final class RowMathVectors {
  private static final int TILE_BYTES = 4 * BYTES;

  private RowMathVectors() {}

  static void fill(float value, int rowBytes, long out) {
    FloatVector values = FloatVector.broadcast(FLOATS, value);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      values.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void addDot(long first, long second, int count, int rowBytes, long out) {
    int lane = 0;
    for (; lane + TILE_BYTES <= rowBytes; lane += TILE_BYTES) {
      addDotTile(first + lane, second + lane, count, rowBytes, out + lane);
    }
    for (; lane < rowBytes; lane += BYTES) {
      addDotVector(first + lane, second + lane, count, rowBytes, out + lane);
    }
  }

  private static void addDotTile(long first, long second, int count, int rowBytes, long out) {
    FloatVector sum0 = fromMemorySegment(FLOATS, MEMORY, out, ORDER);
    FloatVector sum1 = fromMemorySegment(FLOATS, MEMORY, out + BYTES, ORDER);
    FloatVector sum2 = fromMemorySegment(FLOATS, MEMORY, out + 2L * BYTES, ORDER);
    FloatVector sum3 = fromMemorySegment(FLOATS, MEMORY, out + 3L * BYTES, ORDER);
    for (int row = 0; row < count; row++) {
      long left = (first + (long) row * rowBytes) & ADDRESS_BITS;
      long right = (second + (long) row * rowBytes) & ADDRESS_BITS;
      FloatVector factor0 = fromMemorySegment(FLOATS, MEMORY, left, ORDER);
      sum0 = fromMemorySegment(FLOATS, MEMORY, right, ORDER).fma(factor0, sum0);
      FloatVector factor1 = fromMemorySegment(FLOATS, MEMORY, left + BYTES, ORDER);
      sum1 = fromMemorySegment(FLOATS, MEMORY, right + BYTES, ORDER).fma(factor1, sum1);
      FloatVector factor2 = fromMemorySegment(FLOATS, MEMORY, left + 2L * BYTES, ORDER);
      sum2 = fromMemorySegment(FLOATS, MEMORY, right + 2L * BYTES, ORDER).fma(factor2, sum2);
      FloatVector factor3 = fromMemorySegment(FLOATS, MEMORY, left + 3L * BYTES, ORDER);
      sum3 = fromMemorySegment(FLOATS, MEMORY, right + 3L * BYTES, ORDER).fma(factor3, sum3);
    }
    sum0.intoMemorySegment(MEMORY, out, ORDER);
    sum1.intoMemorySegment(MEMORY, out + BYTES, ORDER);
    sum2.intoMemorySegment(MEMORY, out + 2L * BYTES, ORDER);
    sum3.intoMemorySegment(MEMORY, out + 3L * BYTES, ORDER);
  }

  private static void addDotVector(long first, long second, int count, int rowBytes, long out) {
    FloatVector sum = fromMemorySegment(FLOATS, MEMORY, out, ORDER);
    for (int row = 0; row < count; row++) {
      long offset = (long) row * rowBytes;
      FloatVector factor = fromMemorySegment(FLOATS, MEMORY, first + offset, ORDER);
      sum = fromMemorySegment(FLOATS, MEMORY, second + offset, ORDER).fma(factor, sum);
    }
    sum.intoMemorySegment(MEMORY, out, ORDER);
  }

  static void reflect(long k, long x, long y, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector reflection = fromMemorySegment(FLOATS, MEMORY, k + lane, ORDER);
      FloatVector first = fromMemorySegment(FLOATS, MEMORY, x + lane, ORDER);
      FloatVector second = fromMemorySegment(FLOATS, MEMORY, y + lane, ORDER);
      first.sub(reflection.mul(second)).intoMemorySegment(MEMORY, x + lane, ORDER);
      second.sub(reflection.mul(first)).intoMemorySegment(MEMORY, y + lane, ORDER);
    }
  }
}
