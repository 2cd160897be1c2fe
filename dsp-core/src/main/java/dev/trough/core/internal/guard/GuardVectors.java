package dev.trough.core.internal.guard;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import dev.trough.core.internal.simd.Rows;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The kernel of {@link Guard}. It has no branch, so a first fault runs the same code as ever. */
final class GuardVectors {
  private GuardVectors() {}

  /** Returns whether every channel is clear. */
  static boolean judge(
      Rows state, long input, long output, float railedRepeats, float stuckRepeats) {
    long railLow = state.address(Guard.RAIL_LOW);
    long railHigh = state.address(Guard.RAIL_HIGH);
    long stuckLevel = state.address(Guard.STUCK_LEVEL);
    long previous = state.address(Guard.PREVIOUS);
    long repeatRow = state.address(Guard.REPEATS);
    long statusRow = state.address(Guard.STATUS);
    int rowBytes = state.rowBytes();
    FloatVector trouble = zero(FLOATS);
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER);
      FloatVector size = value.abs();
      FloatVector step = value.sub(fromMemorySegment(FLOATS, MEMORY, previous + lane, ORDER)).abs();
      VectorMask<Float> onRail =
          value
              .compare(LE, fromMemorySegment(FLOATS, MEMORY, railLow + lane, ORDER))
              .or(value.compare(GE, fromMemorySegment(FLOATS, MEMORY, railHigh + lane, ORDER)));
      VectorMask<Float> large =
          size.compare(GE, fromMemorySegment(FLOATS, MEMORY, stuckLevel + lane, ORDER));
      VectorMask<Float> slammed = onRail.and(step.compare(GT, Guard.JUMP_MICROVOLTS));
      FloatVector earned = broadcast(FLOATS, 1).blend(railedRepeats, slammed);
      FloatVector longer = fromMemorySegment(FLOATS, MEMORY, repeatRow + lane, ORDER).add(earned);
      FloatVector repeats = zero(FLOATS).blend(longer, onRail.or(large.and(step.eq(0))));
      FloatVector allowed = broadcast(FLOATS, stuckRepeats).blend(railedRepeats, onRail);
      VectorMask<Float> good = size.lt(Guard.LIMIT_MICROVOLTS).and(repeats.lt(allowed));
      FloatVector touch = zero(FLOATS).blend(Guard.TOUCHING_RAIL, onRail);
      FloatVector status = broadcast(FLOATS, Guard.BAD).blend(touch, good);
      FloatVector held = fromMemorySegment(FLOATS, MEMORY, output + lane, ORDER);
      held.blend(value, good).intoMemorySegment(MEMORY, output + lane, ORDER);
      value.intoMemorySegment(MEMORY, previous + lane, ORDER);
      repeats.intoMemorySegment(MEMORY, repeatRow + lane, ORDER);
      status.intoMemorySegment(MEMORY, statusRow + lane, ORDER);
      trouble = trouble.add(status);
    }
    return trouble.eq(0).allTrue();
  }
}
