package dev.trough.core.internal.mss;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The kernels of {@link Polar}. */
final class PolarVectors {
  private static final float PI = (float) Math.PI;

  /** atan(t) / t on 0..1 as a polynomial in t², highest power first: a Chebyshev fit. */
  private static final float[] ARCTANGENT = {
    0.007648354f, -0.03636043f, 0.083126456f, -0.13447864f, 0.1987204f, -0.33325678f, 0.9999992f
  };

  private PolarVectors() {}

  static void power(long real, long imaginary, long out, int bytes) {
    for (int lane = 0; lane != bytes; lane += BYTES) {
      FloatVector inPhase = fromMemorySegment(FLOATS, MEMORY, real + lane, ORDER);
      FloatVector quadrature = fromMemorySegment(FLOATS, MEMORY, imaginary + lane, ORDER);
      inPhase.fma(inPhase, quadrature.mul(quadrature)).intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  /** Takes the arctangent in the first octant, then mirrors it into place. */
  static void phase(long real, long imaginary, long out, int bytes) {
    for (int lane = 0; lane != bytes; lane += BYTES) {
      FloatVector inPhase = fromMemorySegment(FLOATS, MEMORY, real + lane, ORDER);
      FloatVector quadrature = fromMemorySegment(FLOATS, MEMORY, imaginary + lane, ORDER);
      FloatVector across = inPhase.abs();
      FloatVector up = quadrature.abs();
      VectorMask<Float> steep = across.lt(up);
      FloatVector tangent =
          up.blend(across, steep).div(across.blend(up, steep).add(Float.MIN_NORMAL));
      FloatVector squared = tangent.mul(tangent);
      FloatVector series = zero(FLOATS);
      for (float coefficient : ARCTANGENT) {
        series = series.fma(squared, broadcast(FLOATS, coefficient));
      }
      FloatVector angle = series.mul(tangent);
      angle = angle.blend(broadcast(FLOATS, PI / 2).sub(angle), steep);
      angle = angle.blend(broadcast(FLOATS, PI).sub(angle), inPhase.lt(0));
      angle = angle.blend(broadcast(FLOATS, Polar.LAST_PHASE).sub(angle), quadrature.lt(0));
      angle.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }
}
