package dev.trough.core.internal.mr;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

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

  static void mix(
      long target, float firstWeight, long first, float secondWeight, long second, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, first + lane, ORDER)
          .mul(firstWeight)
          .add(fromMemorySegment(FLOATS, MEMORY, second + lane, ORDER).mul(secondWeight))
          .intoMemorySegment(MEMORY, target + lane, ORDER);
    }
  }

  static void addProduct(
      long target, long base, float sign, long first, long second, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      fromMemorySegment(FLOATS, MEMORY, first + lane, ORDER)
          .mul(sign)
          .fma(
              fromMemorySegment(FLOATS, MEMORY, second + lane, ORDER),
              fromMemorySegment(FLOATS, MEMORY, base + lane, ORDER))
          .intoMemorySegment(MEMORY, target + lane, ORDER);
    }
  }

  static float energy(long values, long weights, int rowBytes) {
    FloatVector sum = zero(FLOATS);
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, values + lane, ORDER);
      sum = value.mul(fromMemorySegment(FLOATS, MEMORY, weights + lane, ORDER)).fma(value, sum);
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  static void interpolate(long target, long source, float[] taps, int rows, int rowBytes) {
    int bytes = rows * rowBytes;
    for (int lane = 0; lane < bytes; lane += BYTES) {
      zero(FLOATS).intoMemorySegment(MEMORY, target + lane, ORDER);
    }
    for (int tap = 0; tap < taps.length - 1; tap += 2) {
      FloatVector firstTap = broadcast(FLOATS, taps[tap]);
      FloatVector secondTap = broadcast(FLOATS, taps[tap + 1]);
      long first = source + (long) tap * rowBytes;
      for (int lane = 0; lane < bytes; lane += BYTES) {
        FloatVector sum = fromMemorySegment(FLOATS, MEMORY, target + lane, ORDER);
        sum = fromMemorySegment(FLOATS, MEMORY, first + lane, ORDER).fma(firstTap, sum);
        fromMemorySegment(FLOATS, MEMORY, first + rowBytes + lane, ORDER)
            .fma(secondTap, sum)
            .intoMemorySegment(MEMORY, target + lane, ORDER);
      }
    }
  }

  static void fold(
      long signal,
      long line,
      float time,
      long slot,
      float evict,
      long sum,
      float keep,
      int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      FloatVector fresh =
          fromMemorySegment(FLOATS, MEMORY, signal + lane, ORDER)
              .sub(fromMemorySegment(FLOATS, MEMORY, line + lane, ORDER))
              .sub(fromMemorySegment(FLOATS, MEMORY, line + rowBytes + lane, ORDER).mul(time));
      FloatVector old = fromMemorySegment(FLOATS, MEMORY, slot + lane, ORDER);
      fromMemorySegment(FLOATS, MEMORY, sum + lane, ORDER)
          .mul(keep)
          .add(fresh.sub(old.mul(evict)))
          .intoMemorySegment(MEMORY, sum + lane, ORDER);
      fresh.intoMemorySegment(MEMORY, slot + lane, ORDER);
    }
  }

  static void subtract(
      long rows, long input, long prediction, long history, long residual, int rowBytes) {
    for (int lane = 0; lane < rowBytes; lane += BYTES) {
      long inputSum = rows + rowBytes + lane;
      long predictionSum = inputSum + rowBytes;
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, input + lane, ORDER);
      FloatVector predicted = fromMemorySegment(FLOATS, MEMORY, prediction + lane, ORDER);
      FloatVector gain = fromMemorySegment(FLOATS, MEMORY, rows + lane, ORDER);
      fromMemorySegment(FLOATS, MEMORY, inputSum, ORDER)
          .add(value)
          .intoMemorySegment(MEMORY, inputSum, ORDER);
      fromMemorySegment(FLOATS, MEMORY, predictionSum, ORDER)
          .add(predicted)
          .intoMemorySegment(MEMORY, predictionSum, ORDER);
      value.intoMemorySegment(MEMORY, history + lane, ORDER);
      value.sub(predicted.mul(gain)).intoMemorySegment(MEMORY, residual + lane, ORDER);
    }
  }
}
