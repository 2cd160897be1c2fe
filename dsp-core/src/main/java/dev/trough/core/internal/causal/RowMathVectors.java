package dev.trough.core.internal.causal;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;

import jdk.incubator.vector.FloatVector;

/** {@link RowMath} with channels in lanes. */
final class RowMathVectors {
  private RowMathVectors() {}

  static void fill(float value, int rowBytes, long out) {
    FloatVector values = FloatVector.broadcast(FLOATS, value);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      values.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void addDot(long first, long second, int count, int rowBytes, long out) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector sum = fromMemorySegment(FLOATS, MEMORY, out + lane, ORDER);
      long offset = lane;
      for (int row = 0; row < count; row++) {
        FloatVector factor = fromMemorySegment(FLOATS, MEMORY, first + offset, ORDER);
        sum = fromMemorySegment(FLOATS, MEMORY, second + offset, ORDER).fma(factor, sum);
        offset += rowBytes;
      }
      sum.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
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
