package dev.trough.core.internal.simd;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link Arithmetic} with channels in lanes. No branch depends on the data, so none is ever rare.
 */
final class ArithmeticVectors {
  private static final int TILE_BYTES = 4 * BYTES;

  private ArithmeticVectors() {}

  static void mix(
      long target, float firstWeight, long first, float secondWeight, long second, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, (first + lane) & ADDRESS_BITS, ORDER)
          .mul(firstWeight)
          .add(
              fromMemorySegment(FLOATS, MEMORY, (second + lane) & ADDRESS_BITS, ORDER)
                  .mul(secondWeight))
          .intoMemorySegment(MEMORY, (target + lane) & ADDRESS_BITS, ORDER);
    }
  }

  static void addProduct(
      long target, long base, float sign, long first, long second, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, (first + lane) & ADDRESS_BITS, ORDER)
          .mul(sign)
          .fma(
              fromMemorySegment(FLOATS, MEMORY, (second + lane) & ADDRESS_BITS, ORDER),
              fromMemorySegment(FLOATS, MEMORY, (base + lane) & ADDRESS_BITS, ORDER))
          .intoMemorySegment(MEMORY, (target + lane) & ADDRESS_BITS, ORDER);
    }
  }

  static float energy(long values, long weights, int rowBytes) {
    FloatVector sum = zero(FLOATS);
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, (values + lane) & ADDRESS_BITS, ORDER);
      sum =
          value
              .mul(fromMemorySegment(FLOATS, MEMORY, (weights + lane) & ADDRESS_BITS, ORDER))
              .fma(value, sum);
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  /** Adds six taps, from {@code first} on, to {@code keep} times the target. */
  static void addTaps(
      long target, float keep, long source, float[] taps, int first, int bytes, int rowBytes) {
    FloatVector tap0 = broadcast(FLOATS, taps[first]);
    FloatVector tap1 = broadcast(FLOATS, taps[first + 1]);
    FloatVector tap2 = broadcast(FLOATS, taps[first + 2]);
    FloatVector tap3 = broadcast(FLOATS, taps[first + 3]);
    FloatVector tap4 = broadcast(FLOATS, taps[first + 4]);
    FloatVector tap5 = broadcast(FLOATS, taps[first + 5]);
    long row = rowBytes & Integer.MAX_VALUE;
    for (int lane = 0; lane != bytes; lane += BYTES) {
      long to = (target + lane) & ADDRESS_BITS;
      long at = (source + lane) & ADDRESS_BITS;
      FloatVector sum = fromMemorySegment(FLOATS, MEMORY, to, ORDER).mul(keep);
      sum = fromMemorySegment(FLOATS, MEMORY, at, ORDER).fma(tap0, sum);
      sum = fromMemorySegment(FLOATS, MEMORY, at + row, ORDER).fma(tap1, sum);
      sum = fromMemorySegment(FLOATS, MEMORY, at + 2 * row, ORDER).fma(tap2, sum);
      sum = fromMemorySegment(FLOATS, MEMORY, at + 3 * row, ORDER).fma(tap3, sum);
      sum = fromMemorySegment(FLOATS, MEMORY, at + 4 * row, ORDER).fma(tap4, sum);
      sum = fromMemorySegment(FLOATS, MEMORY, at + 5 * row, ORDER).fma(tap5, sum);
      sum.intoMemorySegment(MEMORY, to, ORDER);
    }
  }

  static void detrend(long signal, long line, float firstTime, int rows, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector level = fromMemorySegment(FLOATS, MEMORY, line + lane, ORDER);
      FloatVector slope = fromMemorySegment(FLOATS, MEMORY, line + rowBytes + lane, ORDER);
      for (int row = 0; row != rows; row++) {
        long at = (signal + lane + (long) row * rowBytes) & ADDRESS_BITS;
        fromMemorySegment(FLOATS, MEMORY, at, ORDER)
            .sub(level)
            .sub(slope.mul(firstTime + row))
            .intoMemorySegment(MEMORY, at, ORDER);
      }
    }
  }

  static void fold(long fresh, long slot, float evict, long sum, float keep, int bytes) {
    for (int lane = 0; lane != bytes; lane += BYTES) {
      long slotAt = (slot + lane) & ADDRESS_BITS;
      long sumAt = (sum + lane) & ADDRESS_BITS;
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, (fresh + lane) & ADDRESS_BITS, ORDER);
      FloatVector old = fromMemorySegment(FLOATS, MEMORY, slotAt, ORDER);
      fromMemorySegment(FLOATS, MEMORY, sumAt, ORDER)
          .mul(keep)
          .add(value.sub(old.mul(evict)))
          .intoMemorySegment(MEMORY, sumAt, ORDER);
      value.intoMemorySegment(MEMORY, slotAt, ORDER);
    }
  }

  static void fill(float value, int rowBytes, long out) {
    FloatVector values = FloatVector.broadcast(FLOATS, value);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      values.intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }

  static void addDot(long first, long second, int count, int rowBytes, long out) {
    int lane = 0;
    for (; lane + TILE_BYTES <= rowBytes; lane += TILE_BYTES) {
      addDotTile(first + lane, second + lane, count, rowBytes, out + lane);
    }
    for (; lane < rowBytes; lane += BYTES) {
      addDotVector(first + lane, second + lane, count, rowBytes, out + lane);
    }
  }

  private static void addDotTile(long first, long second, int count, int rowBytes, long out) {
    FloatVector sum0 = fromMemorySegment(FLOATS, MEMORY, out, ORDER);
    FloatVector sum1 = fromMemorySegment(FLOATS, MEMORY, out + BYTES, ORDER);
    FloatVector sum2 = fromMemorySegment(FLOATS, MEMORY, out + 2L * BYTES, ORDER);
    FloatVector sum3 = fromMemorySegment(FLOATS, MEMORY, out + 3L * BYTES, ORDER);
    for (int row = 0; row < count; row++) {
      long left = (first + (long) row * rowBytes) & ADDRESS_BITS;
      long right = (second + (long) row * rowBytes) & ADDRESS_BITS;
      FloatVector factor0 = fromMemorySegment(FLOATS, MEMORY, left, ORDER);
      sum0 = fromMemorySegment(FLOATS, MEMORY, right, ORDER).fma(factor0, sum0);
      FloatVector factor1 = fromMemorySegment(FLOATS, MEMORY, left + BYTES, ORDER);
      sum1 = fromMemorySegment(FLOATS, MEMORY, right + BYTES, ORDER).fma(factor1, sum1);
      FloatVector factor2 = fromMemorySegment(FLOATS, MEMORY, left + 2L * BYTES, ORDER);
      sum2 = fromMemorySegment(FLOATS, MEMORY, right + 2L * BYTES, ORDER).fma(factor2, sum2);
      FloatVector factor3 = fromMemorySegment(FLOATS, MEMORY, left + 3L * BYTES, ORDER);
      sum3 = fromMemorySegment(FLOATS, MEMORY, right + 3L * BYTES, ORDER).fma(factor3, sum3);
    }
    sum0.intoMemorySegment(MEMORY, out, ORDER);
    sum1.intoMemorySegment(MEMORY, out + BYTES, ORDER);
    sum2.intoMemorySegment(MEMORY, out + 2L * BYTES, ORDER);
    sum3.intoMemorySegment(MEMORY, out + 3L * BYTES, ORDER);
  }

  private static void addDotVector(long first, long second, int count, int rowBytes, long out) {
    FloatVector sum = fromMemorySegment(FLOATS, MEMORY, out, ORDER);
    for (int row = 0; row < count; row++) {
      long offset = (long) row * rowBytes;
      FloatVector factor = fromMemorySegment(FLOATS, MEMORY, first + offset, ORDER);
      sum = fromMemorySegment(FLOATS, MEMORY, second + offset, ORDER).fma(factor, sum);
    }
    sum.intoMemorySegment(MEMORY, out, ORDER);
  }

  static void reflect(long k, long x, long y, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector reflection = fromMemorySegment(FLOATS, MEMORY, k + lane, ORDER);
      FloatVector first = fromMemorySegment(FLOATS, MEMORY, x + lane, ORDER);
      FloatVector second = fromMemorySegment(FLOATS, MEMORY, y + lane, ORDER);
      first.sub(reflection.mul(second)).intoMemorySegment(MEMORY, x + lane, ORDER);
      second.sub(reflection.mul(first)).intoMemorySegment(MEMORY, y + lane, ORDER);
    }
  }

  static void subtractScalar(long from, float amount, long out, int rowBytes) {
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, from + lane, ORDER)
          .sub(amount)
          .intoMemorySegment(MEMORY, out + lane, ORDER);
    }
  }
}
