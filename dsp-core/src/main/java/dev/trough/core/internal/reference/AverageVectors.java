package dev.trough.core.internal.reference;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.agrona.UnsafeApi.getFloat;

import dev.trough.core.internal.guard.Guard;
import jdk.incubator.vector.FloatVector;

/** The kernel of {@link CommonAverage}. */
final class AverageVectors {
  private AverageVectors() {}

  /**
   * The sum of the members' steps, or NaN if one of them jumps. Its lanes are added up in a scratch
   * row, since the order of {@code reduceLanes} changes when the compiler takes over.
   */
  static double sumOfSteps(long input, long previous, long membership, long scratch, int rowBytes) {
    FloatVector sum = zero(FLOATS);
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector step =
          fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER)
              .sub(fromMemorySegment(FLOATS, MEMORY, previous + lane, ORDER))
              .mul(fromMemorySegment(FLOATS, MEMORY, membership + lane, ORDER));
      sum = sum.add(step.blend(Float.NaN, step.abs().compare(GT, Guard.JUMP_MICROVOLTS)));
    }
    sum.intoMemorySegment(MEMORY, scratch, ORDER);
    double even = 0;
    double odd = 0;
    for (int lane = 0; lane < BYTES; lane += 2 * Float.BYTES) {
      even += getFloat(scratch + lane);
      odd += getFloat(scratch + lane + Float.BYTES);
    }
    return even + odd;
  }
}
