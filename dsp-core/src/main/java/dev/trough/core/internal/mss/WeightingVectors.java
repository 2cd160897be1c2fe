package dev.trough.core.internal.mss;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The kernels of {@link PhaseWeighting}. */
final class WeightingVectors {
  /** exp(x) is exp(x / 2⁵) squared five times, and a short series gives that. */
  private static final int SQUARINGS = 5;

  private static final float[] EXPONENTIAL = {1 / 720f, 1 / 120f, 1 / 24f, 1 / 6f, 1 / 2f, 1, 1};

  /** Keeps the series in its range. The weight there is e⁻³² of its peak. */
  private static final float LOWEST_ARGUMENT = -1;

  private WeightingVectors() {}

  static void steps(
      float[] weights,
      long deltaReal,
      long deltaImaginary,
      long gammaReal,
      long gammaImaginary,
      long out,
      long bytes) {
    FloatVector tangent = broadcast(FLOATS, PhaseWeighting.TAN_60_DEGREES);
    FloatVector weight0 = broadcast(FLOATS, weights[0]);
    FloatVector weight1 = broadcast(FLOATS, weights[1]);
    FloatVector weight2 = broadcast(FLOATS, weights[2]);
    FloatVector weight3 = broadcast(FLOATS, weights[3]);
    FloatVector weight4 = broadcast(FLOATS, weights[4]);
    FloatVector weight5 = broadcast(FLOATS, weights[5]);
    for (long lane = 0; lane != bytes; lane += BYTES) {
      FloatVector inPhase =
          fromMemorySegment(FLOATS, MEMORY, (deltaReal + lane) & ADDRESS_BITS, ORDER);
      FloatVector across = inPhase.abs();
      FloatVector up =
          fromMemorySegment(FLOATS, MEMORY, (deltaImaginary + lane) & ADDRESS_BITS, ORDER).abs();
      VectorMask<Float> past30 = across.lt(up.mul(tangent));
      VectorMask<Float> past60 = across.mul(tangent).lt(up);
      FloatVector nearPeak = weight0.blend(weight1, past30).blend(weight2, past60);
      FloatVector nearTrough = weight5.blend(weight4, past30).blend(weight3, past60);
      FloatVector real =
          fromMemorySegment(FLOATS, MEMORY, (gammaReal + lane) & ADDRESS_BITS, ORDER);
      FloatVector imaginary =
          fromMemorySegment(FLOATS, MEMORY, (gammaImaginary + lane) & ADDRESS_BITS, ORDER);
      nearPeak
          .blend(nearTrough, inPhase.lt(across))
          .mul(real.fma(real, imaginary.mul(imaginary)))
          .intoMemorySegment(MEMORY, (out + lane) & ADDRESS_BITS, ORDER);
    }
  }

  static void smooth(
      float peak, float decay, long gammaReal, long gammaImaginary, long phaseThenOut, int bytes) {
    for (int lane = 0; lane != bytes; lane += BYTES) {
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
      FloatVector real = fromMemorySegment(FLOATS, MEMORY, gammaReal + lane, ORDER);
      FloatVector imaginary = fromMemorySegment(FLOATS, MEMORY, gammaImaginary + lane, ORDER);
      FloatVector mss = weight.mul(peak).mul(real.fma(real, imaginary.mul(imaginary)));
      mss.intoMemorySegment(MEMORY, phaseThenOut + lane, ORDER);
    }
  }
}
