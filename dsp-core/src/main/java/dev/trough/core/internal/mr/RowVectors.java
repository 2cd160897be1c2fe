package dev.trough.core.internal.mr;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static org.agrona.UnsafeApi.putFloat;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link RowMath} with channels in lanes. No branch depends on the data, so none is ever rare. */
final class RowVectors {
  private RowVectors() {}

  static boolean allBetween(long values, long lows, long highs, int rowBytes) {
    int within = 0;
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, values + lane, ORDER);
      FloatVector low = fromMemorySegment(FLOATS, MEMORY, lows + lane, ORDER);
      FloatVector high = fromMemorySegment(FLOATS, MEMORY, highs + lane, ORDER);
      within += low.lt(value).and(value.lt(high)).trueCount();
    }
    return within == rowBytes / Float.BYTES;
  }

  static void addScaled(long target, float weight, long source, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, source + lane, ORDER)
          .mul(weight)
          .add(fromMemorySegment(FLOATS, MEMORY, target + lane, ORDER))
          .intoMemorySegment(MEMORY, target + lane, ORDER);
    }
  }

  static void fold(
      long rows, float time, long slot, float evict, long sum, float keep, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      long signal = rows + lane;
      FloatVector fresh =
          fromMemorySegment(FLOATS, MEMORY, signal, ORDER)
              .sub(fromMemorySegment(FLOATS, MEMORY, signal + rowBytes, ORDER))
              .sub(fromMemorySegment(FLOATS, MEMORY, signal + 2L * rowBytes, ORDER).mul(time));
      FloatVector old = fromMemorySegment(FLOATS, MEMORY, slot + lane, ORDER);
      fromMemorySegment(FLOATS, MEMORY, sum + lane, ORDER)
          .mul(keep)
          .add(fresh.sub(old.mul(evict)))
          .intoMemorySegment(MEMORY, sum + lane, ORDER);
      fresh.intoMemorySegment(MEMORY, slot + lane, ORDER);
    }
  }

  static void subtract(long rows, long input, long history, long residual, int rowBytes) {
    FloatVector inputEnergy = zero(FLOATS);
    FloatVector residualEnergy = zero(FLOATS);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      long at = rows + lane;
      long lastInput = at + (long) Subtractor.LAST_INPUT * rowBytes;
      long inputSum = at + (long) Subtractor.INPUT_SUM * rowBytes;
      long predictionSum = at + (long) Subtractor.PREDICTION_SUM * rowBytes;
      FloatVector prediction = fromMemorySegment(FLOATS, MEMORY, at, ORDER);
      FloatVector gain =
          fromMemorySegment(FLOATS, MEMORY, at + (long) Subtractor.GAIN * rowBytes, ORDER);
      FloatVector judged =
          fromMemorySegment(FLOATS, MEMORY, at + (long) Subtractor.JUDGED * rowBytes, ORDER);
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER);
      FloatVector rest = value.sub(prediction.mul(gain));
      FloatVector inputStep =
          value.sub(fromMemorySegment(FLOATS, MEMORY, lastInput, ORDER)).mul(judged);
      FloatVector residualStep =
          rest.sub(fromMemorySegment(FLOATS, MEMORY, residual + lane, ORDER)).mul(judged);
      inputEnergy = inputStep.fma(inputStep, inputEnergy);
      residualEnergy = residualStep.fma(residualStep, residualEnergy);
      fromMemorySegment(FLOATS, MEMORY, inputSum, ORDER)
          .add(value)
          .intoMemorySegment(MEMORY, inputSum, ORDER);
      fromMemorySegment(FLOATS, MEMORY, predictionSum, ORDER)
          .add(prediction)
          .intoMemorySegment(MEMORY, predictionSum, ORDER);
      value.intoMemorySegment(MEMORY, lastInput, ORDER);
      value.intoMemorySegment(MEMORY, history + lane, ORDER);
      rest.intoMemorySegment(MEMORY, residual + lane, ORDER);
    }
    long energies = rows + (long) Subtractor.ENERGIES * rowBytes;
    putFloat(energies, inputEnergy.reduceLanes(VectorOperators.ADD));
    putFloat(energies + Float.BYTES, residualEnergy.reduceLanes(VectorOperators.ADD));
  }
}
