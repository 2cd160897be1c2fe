package dev.trough.core.internal.causal;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;

import jdk.incubator.vector.FloatVector;

/** One sample through a {@link BurgLattice}, with channels in lanes. */
final class BurgLatticeVectors {
  private BurgLatticeVectors() {}

  static void update(BurgLattice lattice, long input, long trust, long weights) {
    int rowBytes = lattice.reflections.rowBytes();
    int order = lattice.order();
    long reflections = lattice.reflections.address(0);
    long backwardErrors = lattice.backwardErrors.address(0);
    long correlations = lattice.correlations.address(0);
    long energies = lattice.energies.address(0);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector share = fromMemorySegment(FLOATS, MEMORY, weights + lane, ORDER);
      FloatVector kept =
          fromMemorySegment(FLOATS, MEMORY, trust + lane, ORDER).mul(-lattice.forgetting).add(1);
      FloatVector forward = fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER);
      FloatVector nextBackward = forward;
      long at = lane;
      for (int stage = 0; stage < order; stage++) {
        FloatVector reflection = fromMemorySegment(FLOATS, MEMORY, reflections + at, ORDER);
        FloatVector backward = fromMemorySegment(FLOATS, MEMORY, backwardErrors + at, ORDER);
        FloatVector correlation = fromMemorySegment(FLOATS, MEMORY, correlations + at, ORDER);
        FloatVector energy = fromMemorySegment(FLOATS, MEMORY, energies + at, ORDER);
        correlation = correlation.fma(kept, share.mul(forward).mul(backward));
        energy = energy.fma(kept, share.mul(forward.fma(forward, backward.mul(backward))));
        correlation.intoMemorySegment(MEMORY, correlations + at, ORDER);
        energy.intoMemorySegment(MEMORY, energies + at, ORDER);
        FloatVector learnt = correlation.mul(BurgLattice.TWICE_MARGIN).div(energy);
        learnt.intoMemorySegment(MEMORY, reflections + at, ORDER);
        nextBackward.intoMemorySegment(MEMORY, backwardErrors + at, ORDER);
        nextBackward = backward.sub(reflection.mul(forward));
        forward = forward.sub(reflection.mul(backward));
        at += rowBytes;
      }
    }
  }
}
