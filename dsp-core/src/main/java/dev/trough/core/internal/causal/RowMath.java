package dev.trough.core.internal.causal;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.Simd;

/** Arithmetic on the addresses of rows, where each channel has coefficients of its own. */
final class RowMath {
  private RowMath() {}

  static void fill(float value, int rowBytes, long out) {
    if (Simd.ENABLED) {
      RowMathVectors.fill(value, rowBytes, out);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(out + lane, value);
    }
  }

  /** out += Σ first[i] · second[i], over {@code count} consecutive rows of each. */
  static void addDot(long first, long second, int count, int rowBytes, long out) {
    if (Simd.ENABLED) {
      RowMathVectors.addDot(first, second, count, rowBytes, out);
      return;
    }
    for (int row = 0; row < count * rowBytes; row += rowBytes) {
      for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
        float product = getFloat(first + row + lane) * getFloat(second + row + lane);
        putFloat(out + lane, getFloat(out + lane) + product);
      }
    }
  }

  /** (x, y) = (x − k·y, y − k·x). The two may be the same row. */
  static void reflect(long k, long x, long y, int rowBytes) {
    if (Simd.ENABLED) {
      RowMathVectors.reflect(k, x, y, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      float reflection = getFloat(k + lane);
      float first = getFloat(x + lane);
      float second = getFloat(y + lane);
      putFloat(x + lane, first - reflection * second);
      putFloat(y + lane, second - reflection * first);
    }
  }
}
