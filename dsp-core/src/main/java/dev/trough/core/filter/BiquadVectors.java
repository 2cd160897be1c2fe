package dev.trough.core.filter;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** One section of a {@link BiquadCascade}, in place. */
final class BiquadVectors {
  private BiquadVectors() {}

  static void filter(BiquadCascade.Gains gains, long rows, int rowBytes, long signal) {
    float corner = gains.corner();
    float feedback = gains.feedback();
    float inputGain = gains.input();
    float bandGain = gains.band();
    float lowGain = gains.low();
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      long lastInput = rows + lane;
      long bandState = lastInput + rowBytes;
      long lowState = bandState + rowBytes;
      FloatVector input = fromMemorySegment(FLOATS, MEMORY, signal + lane, ORDER);
      FloatVector step = input.sub(fromMemorySegment(FLOATS, MEMORY, lastInput, ORDER));
      FloatVector rawDrive = step.sub(fromMemorySegment(FLOATS, MEMORY, lowState, ORDER));
      VectorMask<Float> finite = rawDrive.abs().lt(Float.POSITIVE_INFINITY);
      FloatVector drive = zero(FLOATS).blend(rawDrive, finite);
      FloatVector stored =
          zero(FLOATS).blend(fromMemorySegment(FLOATS, MEMORY, bandState, ORDER), finite);
      FloatVector band = drive.mul(corner).add(stored).mul(feedback);
      FloatVector low = band.mul(corner).sub(drive);
      input.intoMemorySegment(MEMORY, lastInput, ORDER);
      band.add(band).sub(stored).intoMemorySegment(MEMORY, bandState, ORDER);
      low.add(low).add(drive).intoMemorySegment(MEMORY, lowState, ORDER);
      FloatVector output = band.mul(bandGain).add(low.mul(lowGain)).add(input.mul(inputGain));
      output.intoMemorySegment(MEMORY, signal + lane, ORDER);
    }
  }
}
