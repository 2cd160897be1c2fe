package dev.trough.core.internal.causal;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;

import jdk.incubator.vector.FloatVector;

/** One stage of a {@link BurgLattice}, with channels in lanes. */
final class BurgLatticeVectors {
  private BurgLatticeVectors() {}

  static void update(long stage, long blockBytes, long passing, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      long reflectionAt = stage + lane;
      long backwardAt = reflectionAt + blockBytes;
      long correlationAt = backwardAt + blockBytes;
      long energyAt = correlationAt + blockBytes;
      long forwardAt = passing + lane;
      long nextBackwardAt = forwardAt + rowBytes;
      long shareAt = nextBackwardAt + rowBytes;
      long predictionAt = shareAt + 2L * rowBytes;
      FloatVector share = fromMemorySegment(FLOATS, MEMORY, shareAt, ORDER);
      FloatVector kept = fromMemorySegment(FLOATS, MEMORY, shareAt + rowBytes, ORDER);
      FloatVector forward = fromMemorySegment(FLOATS, MEMORY, forwardAt, ORDER);
      FloatVector nextBackward = fromMemorySegment(FLOATS, MEMORY, nextBackwardAt, ORDER);
      FloatVector reflection = fromMemorySegment(FLOATS, MEMORY, reflectionAt, ORDER);
      FloatVector backward = fromMemorySegment(FLOATS, MEMORY, backwardAt, ORDER);
      FloatVector correlation = fromMemorySegment(FLOATS, MEMORY, correlationAt, ORDER);
      FloatVector energy = fromMemorySegment(FLOATS, MEMORY, energyAt, ORDER);
      correlation = correlation.fma(kept, share.mul(forward).mul(backward));
      energy = energy.fma(kept, share.mul(forward.fma(forward, backward.mul(backward))));
      correlation.intoMemorySegment(MEMORY, correlationAt, ORDER);
      energy.intoMemorySegment(MEMORY, energyAt, ORDER);
      FloatVector learnt = correlation.mul(BurgLattice.TWICE_MARGIN).div(energy);
      learnt.intoMemorySegment(MEMORY, reflectionAt, ORDER);
      FloatVector prediction = fromMemorySegment(FLOATS, MEMORY, predictionAt, ORDER);
      learnt.fma(nextBackward, prediction).intoMemorySegment(MEMORY, predictionAt, ORDER);
      nextBackward.intoMemorySegment(MEMORY, backwardAt, ORDER);
      backward.sub(reflection.mul(forward)).intoMemorySegment(MEMORY, nextBackwardAt, ORDER);
      forward.sub(reflection.mul(backward)).intoMemorySegment(MEMORY, forwardAt, ORDER);
    }
  }
}
