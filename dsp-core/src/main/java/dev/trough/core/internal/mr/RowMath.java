package dev.trough.core.internal.mr;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.Simd;

/** Arithmetic on whole rows, given by their addresses, with the scalar twins of the kernels. */
final class RowMath {
  private RowMath() {}

  /** Whether every value lies strictly between its two limits, which NaN never does. */
  static boolean allBetween(long values, long lows, long highs, int rowBytes) {
    if (Simd.ENABLED) {
      return RowVectors.allBetween(values, lows, highs, rowBytes);
    }
    boolean all = true;
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      float value = getFloat(values + lane);
      all &= value > getFloat(lows + lane) && value < getFloat(highs + lane);
    }
    return all;
  }

  /** target += weight × source. */
  static void addScaled(long target, float weight, long source, int rowBytes) {
    if (Simd.ENABLED) {
      RowVectors.addScaled(target, weight, source, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(target + lane, getFloat(target + lane) + weight * getFloat(source + lane));
    }
  }

  /**
   * Puts a row into a slot of a moving sum: sum = keep × sum − evict × slot + new, then slot = new.
   * The new row is {@code rows[0] − rows[1] − time × rows[2]}: a signal less its level and slope.
   */
  static void fold(
      long rows, float time, long slot, float evict, long sum, float keep, int rowBytes) {
    if (Simd.ENABLED) {
      RowVectors.fold(rows, time, slot, evict, sum, keep, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      long signal = rows + lane;
      float fresh =
          getFloat(signal) - getFloat(signal + rowBytes) - time * getFloat(signal + 2L * rowBytes);
      putFloat(sum + lane, keep * getFloat(sum + lane) + (fresh - evict * getFloat(slot + lane)));
      putFloat(slot + lane, fresh);
    }
  }

  /** One frame of a {@link Subtractor}, whose rows are laid out there. */
  static void subtract(long rows, long input, long history, long residual, int rowBytes) {
    if (Simd.ENABLED) {
      RowVectors.subtract(rows, input, history, residual, rowBytes);
      return;
    }
    float inputEnergy = 0;
    float residualEnergy = 0;
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      long prediction = rows + lane;
      long lastInput = prediction + (long) Subtractor.LAST_INPUT * rowBytes;
      long inputSum = prediction + (long) Subtractor.INPUT_SUM * rowBytes;
      long predictionSum = prediction + (long) Subtractor.PREDICTION_SUM * rowBytes;
      float gain = getFloat(prediction + (long) Subtractor.GAIN * rowBytes);
      float judged = getFloat(prediction + (long) Subtractor.JUDGED * rowBytes);
      float value = getFloat(input + lane);
      float rest = value - gain * getFloat(prediction);
      float inputStep = judged * (value - getFloat(lastInput));
      float residualStep = judged * (rest - getFloat(residual + lane));
      inputEnergy += inputStep * inputStep;
      residualEnergy += residualStep * residualStep;
      putFloat(inputSum, getFloat(inputSum) + value);
      putFloat(predictionSum, getFloat(predictionSum) + getFloat(prediction));
      putFloat(lastInput, value);
      putFloat(history + lane, value);
      putFloat(residual + lane, rest);
    }
    long energies = rows + (long) Subtractor.ENERGIES * rowBytes;
    putFloat(energies, inputEnergy);
    putFloat(energies + Float.BYTES, residualEnergy);
  }
}
