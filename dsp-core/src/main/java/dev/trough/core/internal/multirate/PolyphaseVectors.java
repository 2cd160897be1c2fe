package dev.trough.core.internal.multirate;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;
import static org.agrona.UnsafeApi.getFloat;

import jdk.incubator.vector.FloatVector;
import org.agrona.UnsafeApi;

/** The kernels of {@link PolyphaseFir} and {@link Inlet}, and of a {@link Window}'s way out. */
final class PolyphaseVectors {
  private static final int TILE_BYTES = 4 * BYTES;

  private PolyphaseVectors() {}

  /**
   * Two sums on four vectors keep eight multiply-adds in flight, which hides their latency. The
   * last tile comes first, so that its overrun is overwritten.
   */
  static void sum(
      long input,
      long steps,
      int[] pairStarts,
      int firstPair,
      int endPair,
      int bytes,
      long out,
      long planeBytes) {
    long plane = out;
    for (int pair = firstPair; pair != endPair; pair++) {
      long start = steps + pairStarts[pair];
      long end = steps + pairStarts[pair + 1];
      for (long tile = (bytes - 1L) & -TILE_BYTES; tile != -TILE_BYTES; tile -= TILE_BYTES) {
        FloatVector first0 = zero(FLOATS);
        FloatVector first1 = first0;
        FloatVector first2 = first0;
        FloatVector first3 = first0;
        FloatVector second0 = first0;
        FloatVector second1 = first0;
        FloatVector second2 = first0;
        FloatVector second3 = first0;
        long lanes = (input + tile) & ADDRESS_BITS;
        for (long turn = start; turn != end; turn += PolyphaseFir.TURN_BYTES) {
          for (int within = 0;
              within < PolyphaseFir.TURN_BYTES;
              within += PolyphaseFir.STEP_BYTES) {
            long step = turn + within;
            long at = lanes + Integer.toUnsignedLong(UnsafeApi.getInt(step));
            FloatVector firstWeight = broadcast(FLOATS, getFloat(step + PolyphaseFir.FIRST_WEIGHT));
            FloatVector secondWeight =
                broadcast(FLOATS, getFloat(step + PolyphaseFir.SECOND_WEIGHT));
            FloatVector input0 = fromMemorySegment(FLOATS, MEMORY, at, ORDER);
            first0 = input0.fma(firstWeight, first0);
            second0 = input0.fma(secondWeight, second0);
            FloatVector input1 = fromMemorySegment(FLOATS, MEMORY, at + BYTES, ORDER);
            first1 = input1.fma(firstWeight, first1);
            second1 = input1.fma(secondWeight, second1);
            FloatVector input2 = fromMemorySegment(FLOATS, MEMORY, at + 2L * BYTES, ORDER);
            first2 = input2.fma(firstWeight, first2);
            second2 = input2.fma(secondWeight, second2);
            FloatVector input3 = fromMemorySegment(FLOATS, MEMORY, at + 3L * BYTES, ORDER);
            first3 = input3.fma(firstWeight, first3);
            second3 = input3.fma(secondWeight, second3);
          }
        }
        long to = (plane + tile) & ADDRESS_BITS;
        first0.intoMemorySegment(MEMORY, to, ORDER);
        first1.intoMemorySegment(MEMORY, to + BYTES, ORDER);
        first2.intoMemorySegment(MEMORY, to + 2L * BYTES, ORDER);
        first3.intoMemorySegment(MEMORY, to + 3L * BYTES, ORDER);
        to = (to + planeBytes) & ADDRESS_BITS;
        second0.intoMemorySegment(MEMORY, to, ORDER);
        second1.intoMemorySegment(MEMORY, to + BYTES, ORDER);
        second2.intoMemorySegment(MEMORY, to + 2L * BYTES, ORDER);
        second3.intoMemorySegment(MEMORY, to + 3L * BYTES, ORDER);
      }
      plane += 2 * planeBytes;
    }
  }

  /** Deals the differences of successive frames to planes. An overrun lands in a later period. */
  static void deal(
      long frames, long frameBytes, int periods, long planes, int count, long planeBytes) {
    long wholeVectors = (frameBytes + BYTES - 1) & -BYTES;
    long frame = frames;
    for (long first = planes; first != planes + periods * frameBytes; first += frameBytes) {
      for (long plane = first; plane != first + count * planeBytes; plane += planeBytes) {
        for (long lane = 0; lane != wholeVectors; lane += BYTES) {
          long at = frame + lane;
          fromMemorySegment(FLOATS, MEMORY, at & ADDRESS_BITS, ORDER)
              .sub(fromMemorySegment(FLOATS, MEMORY, (at - frameBytes) & ADDRESS_BITS, ORDER))
              .intoMemorySegment(MEMORY, (plane + lane) & ADDRESS_BITS, ORDER);
        }
        frame += frameBytes;
      }
    }
  }

  /** Puts gapless planes back into the order of time. An overrun lands in a later frame. */
  static void gather(long planes, int count, int periods, long frameBytes, long frames) {
    long wholeVectors = (frameBytes + BYTES - 1) & -BYTES;
    long planeBytes = periods * frameBytes;
    long frame = frames;
    for (long first = planes; first != planes + planeBytes; first += frameBytes) {
      for (long plane = first; plane != first + count * planeBytes; plane += planeBytes) {
        for (long lane = 0; lane != wholeVectors; lane += BYTES) {
          fromMemorySegment(FLOATS, MEMORY, (plane + lane) & ADDRESS_BITS, ORDER)
              .intoMemorySegment(MEMORY, (frame + lane) & ADDRESS_BITS, ORDER);
        }
        frame += frameBytes;
      }
    }
  }
}
