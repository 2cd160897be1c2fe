package dev.trough.core.internal.simd;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;

import jdk.incubator.vector.FloatVector;

/** The kernels of {@link Arithmetic}. */
final class ArithmeticVectors {
  private ArithmeticVectors() {}

  static void subtract(long from, long amount, long out, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, from + lane, ORDER)
          .sub(fromMemorySegment(FLOATS, MEMORY, amount + lane, ORDER))
          .intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void difference(long input, long previous, long out, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER);
      FloatVector step = value.sub(fromMemorySegment(FLOATS, MEMORY, previous + lane, ORDER));
      value.intoMemorySegment(MEMORY, previous + lane, ORDER);
      step.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void subtractScalar(long from, float amount, long out, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, from + lane, ORDER)
          .sub(amount)
          .intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }
}
