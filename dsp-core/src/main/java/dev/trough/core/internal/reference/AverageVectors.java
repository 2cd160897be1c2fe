package dev.trough.core.internal.reference;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.trough.core.internal.guard.Guard;
import jdk.incubator.vector.FloatVector;

/** The kernel of {@link CommonAverage}. */
final class AverageVectors {
  private AverageVectors() {}

  /** The sum of the members' steps, or NaN if one of them jumps. */
  static float sumOfSteps(long input, long previous, long membership, int rowBytes) {
    FloatVector sum = zero(FLOATS);
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector step =
          fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER)
              .sub(fromMemorySegment(FLOATS, MEMORY, previous + lane, ORDER))
              .mul(fromMemorySegment(FLOATS, MEMORY, membership + lane, ORDER));
      sum = sum.add(step.blend(Float.NaN, step.abs().compare(GT, Guard.JUMP_MICROVOLTS)));
    }
    return sum.reduceLanes(ADD);
  }
}
