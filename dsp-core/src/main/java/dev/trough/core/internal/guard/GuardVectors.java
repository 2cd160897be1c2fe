package dev.trough.core.internal.guard;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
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

/**
 * The kernels of {@link Guard}. They have no branch, so a first fault runs the same code as ever.
 */
final class GuardVectors {
  // The bits of what the judge finds.
  static final int UNCLEAR = 1;
  static final int REPEATING = 2;

  private GuardVectors() {}

  /**
   * The short form of {@link #judge}, after a frame in which that found nothing. It moves the
   * output to the previous row and the input to the output, and returns whether again there is
   * nothing.
   */
  static boolean staysCalm(Rows state, long input, long output) {
    long rowBytes = state.rowBytes() & Integer.MAX_VALUE;
    long first = state.firstAddress();
    long bytes = ((long) state.channels() * Float.BYTES + BYTES - 1) & -BYTES;
    VectorMask<Float> calm = FLOATS.maskAll(true);
    for (long lane = 0; lane != bytes; lane += BYTES) {
      long at = (first + lane) & ADDRESS_BITS;
      long out = (output + lane) & ADDRESS_BITS;
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, (input + lane) & ADDRESS_BITS, ORDER);
      FloatVector previous = fromMemorySegment(FLOATS, MEMORY, out, ORDER);
      FloatVector low = fromMemorySegment(FLOATS, MEMORY, at + Guard.RAIL_LOW * rowBytes, ORDER);
      FloatVector high = fromMemorySegment(FLOATS, MEMORY, at + Guard.RAIL_HIGH * rowBytes, ORDER);
      FloatVector level =
          fromMemorySegment(FLOATS, MEMORY, at + Guard.STUCK_LEVEL * rowBytes, ORDER);
      FloatVector size = value.abs();
      VectorMask<Float> stuck = value.eq(previous).and(size.compare(GE, level));
      VectorMask<Float> doubtful = value.compare(LE, low).or(value.compare(GE, high)).or(stuck);
      calm = calm.and(size.lt(Guard.LIMIT_MICROVOLTS).andNot(doubtful));
      previous.intoMemorySegment(MEMORY, at + Guard.PREVIOUS * rowBytes, ORDER);
      value.intoMemorySegment(MEMORY, out, ORDER);
    }
    return calm.allTrue();
  }

  /** Returns 0 if every channel is clear and none repeats a large value. */
  static int judge(Rows state, long input, long output, float railedRepeats, float stuckRepeats) {
    long railLow = state.address(Guard.RAIL_LOW);
    long railHigh = state.address(Guard.RAIL_HIGH);
    long stuckLevel = state.address(Guard.STUCK_LEVEL);
    long previous = state.address(Guard.PREVIOUS);
    long repeatRow = state.address(Guard.REPEATS);
    long statusRow = state.address(Guard.STATUS);
    int rowBytes = state.rowBytes();
    FloatVector trouble = zero(FLOATS);
    FloatVector repeating = zero(FLOATS);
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
      repeating = repeating.add(repeats);
    }
    return UNCLEAR * Integer.signum(trouble.compare(GT, 0).trueCount())
        + REPEATING * Integer.signum(repeating.compare(GT, 0).trueCount());
  }
}
