package dev.trough.core.internal.mr;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.Simd;

/**
 * Arithmetic on whole rows of one width, given by their addresses; and the kernels' scalar twins.
 */
record RowMath(int rowBytes) {
  /** Whether every value lies strictly between its two limits, which NaN never does. */
  boolean allBetween(long values, long lows, long highs) {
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

  /** target = firstWeight × first + secondWeight × second. */
  void mix(long target, float firstWeight, long first, float secondWeight, long second) {
    if (Simd.ENABLED) {
      RowVectors.mix(target, firstWeight, first, secondWeight, second, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(
          target + lane,
          firstWeight * getFloat(first + lane) + secondWeight * getFloat(second + lane));
    }
  }

  /** target = weight × source. */
  void scale(long target, float weight, long source) {
    mix(target, weight, source, 0, source);
  }

  /** target = base + sign × first × second. */
  void addProduct(long target, long base, float sign, long first, long second) {
    if (Simd.ENABLED) {
      RowVectors.addProduct(target, base, sign, first, second, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(
          target + lane,
          getFloat(base + lane) + sign * getFloat(first + lane) * getFloat(second + lane));
    }
  }

  /** sum += first × second. */
  void accumulate(long sum, long first, long second) {
    addProduct(sum, sum, 1, first, second);
  }

  /** Σ weights × values². */
  float energy(long values, long weights) {
    if (Simd.ENABLED) {
      return RowVectors.energy(values, weights, rowBytes);
    }
    float sum = 0;
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      sum += getFloat(weights + lane) * getFloat(values + lane) * getFloat(values + lane);
    }
    return sum;
  }

  /**
   * target row r = Σ taps[t] × source row r + t, for {@code rows} rows and an even count of taps.
   */
  void interpolate(long target, long source, float[] taps, int rows) {
    if (Simd.ENABLED) {
      RowVectors.interpolate(target, source, taps, rows, rowBytes);
      return;
    }
    for (int lane = 0; lane < rows * rowBytes; lane += Float.BYTES) {
      float sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        sum += taps[tap] * getFloat(source + lane + (long) tap * rowBytes);
      }
      putFloat(target + lane, sum);
    }
  }

  /**
   * Puts a row into a slot of a moving sum: sum = keep × sum − evict × slot + new, then slot = new.
   * The new row is the signal less a line, whose level and slope are two rows at {@code line}.
   */
  void fold(long signal, long line, float time, long slot, float evict, long sum, float keep) {
    if (Simd.ENABLED) {
      RowVectors.fold(signal, line, time, slot, evict, sum, keep, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      float fresh =
          getFloat(signal + lane) - getFloat(line + lane) - time * getFloat(line + rowBytes + lane);
      putFloat(sum + lane, keep * getFloat(sum + lane) + (fresh - evict * getFloat(slot + lane)));
      putFloat(slot + lane, fresh);
    }
  }

  /**
   * residual = input − gain × prediction, and history = input. Three rows lie at {@code rows}: the
   * gain, and sums to which the input and the prediction are added.
   */
  void subtract(long rows, long input, long prediction, long history, long residual) {
    if (Simd.ENABLED) {
      RowVectors.subtract(rows, input, prediction, history, residual, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      long inputSum = rows + rowBytes + lane;
      long predictionSum = inputSum + rowBytes;
      float value = getFloat(input + lane);
      float predicted = getFloat(prediction + lane);
      putFloat(inputSum, getFloat(inputSum) + value);
      putFloat(predictionSum, getFloat(predictionSum) + predicted);
      putFloat(history + lane, value);
      putFloat(residual + lane, value - getFloat(rows + lane) * predicted);
    }
  }
}
