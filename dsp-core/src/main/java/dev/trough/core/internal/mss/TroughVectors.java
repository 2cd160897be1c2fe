package dev.trough.core.internal.mss;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.trough.core.internal.simd.Rows;
import jdk.incubator.vector.FloatVector;

/** The kernel of {@link TroughFinder}. */
final class TroughVectors {
  private TroughVectors() {}

  static boolean accumulate(Rows state, long delta, long gammaPower) {
    long lengths = state.address(TroughFinder.LENGTH);
    long powers = state.address(TroughFinder.POWER);
    long crossings = state.address(TroughFinder.CROSSING);
    int rowBytes = state.rowBytes();
    FloatVector count = zero(FLOATS);
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector band = fromMemorySegment(FLOATS, MEMORY, delta + lane, ORDER);
      FloatVector length = fromMemorySegment(FLOATS, MEMORY, lengths + lane, ORDER);
      FloatVector inside = zero(FLOATS).blend(1, band.lt(0));
      FloatVector crossing = inside.sub(zero(FLOATS).blend(1, length.compare(GT, 0)));
      crossing.intoMemorySegment(MEMORY, crossings + lane, ORDER);
      length.add(inside).intoMemorySegment(MEMORY, lengths + lane, ORDER);
      fromMemorySegment(FLOATS, MEMORY, gammaPower + lane, ORDER)
          .fma(inside, fromMemorySegment(FLOATS, MEMORY, powers + lane, ORDER))
          .intoMemorySegment(MEMORY, powers + lane, ORDER);
      count = count.add(crossing.abs());
    }
    return count.compare(GT, 0).anyTrue();
  }
}
