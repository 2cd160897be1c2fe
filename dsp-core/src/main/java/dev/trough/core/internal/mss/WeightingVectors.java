package dev.trough.core.internal.mss;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/** The kernels of {@link PhaseWeighting}. */
final class WeightingVectors {
  /** exp(x) is exp(x / 2⁵) squared five times, and a short series gives that. */
  private static final int SQUARINGS = 5;

  private static final float[] EXPONENTIAL = {1 / 720f, 1 / 120f, 1 / 24f, 1 / 6f, 1 / 2f, 1, 1};

  /** Keeps the series in its range. The weight there is e⁻³² of its peak. */
  private static final float LOWEST_ARGUMENT = -1;

  private WeightingVectors() {}

  static void steps(
      float[] edges,
      float[] weights,
      long real,
      long imaginary,
      long power,
      long out,
      int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector inPhase = fromMemorySegment(FLOATS, MEMORY, real + lane, ORDER);
      FloatVector quadrature = fromMemorySegment(FLOATS, MEMORY, imaginary + lane, ORDER);
      FloatVector signedSquare = inPhase.mul(inPhase.abs());
      FloatVector norm = inPhase.fma(inPhase, quadrature.mul(quadrature));
      FloatVector weight = broadcast(FLOATS, weights[0]);
      for (int bin = 1; bin < MssModel.BINS / 2; bin++) {
        weight =
            weight.blend(broadcast(FLOATS, weights[bin]), signedSquare.lt(norm.mul(edges[bin])));
      }
      FloatVector mss = weight.mul(fromMemorySegment(FLOATS, MEMORY, power + lane, ORDER));
      mss.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void smooth(float peak, float decay, long power, long phaseThenOut, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector fromTrough =
          fromMemorySegment(FLOATS, MEMORY, phaseThenOut + lane, ORDER).sub((float) Math.PI);
      FloatVector argument =
          fromTrough.mul(fromTrough).mul(-decay / (1 << SQUARINGS)).max(LOWEST_ARGUMENT);
      FloatVector weight = zero(FLOATS);
      for (float coefficient : EXPONENTIAL) {
        weight = weight.fma(argument, broadcast(FLOATS, coefficient));
      }
      for (int squaring = 0; squaring < SQUARINGS; squaring++) {
        weight = weight.mul(weight);
      }
      FloatVector mss =
          weight.mul(peak).mul(fromMemorySegment(FLOATS, MEMORY, power + lane, ORDER));
      mss.intoMemorySegment(MEMORY, phaseThenOut + lane, ORDER);
    }
  }
}
