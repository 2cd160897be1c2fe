package dev.trough.core.internal.multirate;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import java.util.List;
import org.agrona.UnsafeApi;

/**
 * Evaluates a period's {@link Sum}s on {@link Planes}: a decimator, a complex FIR or an
 * interpolator, as the sums have it. Two sums at a time share their reads. Each value is added up
 * oldest input first, whichever lane it falls in, so no cutting into blocks can change it.
 */
final class PolyphaseFir {
  // A step: where the input lies (int), and its weights in the two sums (floats).
  static final int FIRST_WEIGHT = 4;
  static final int SECOND_WEIGHT = 8;
  static final int STEP_BYTES = 12;

  /** The kernel takes two steps in a turn of its loop. Steps of zeros fill up the last. */
  static final int TURN_BYTES = 2 * STEP_BYTES;

  private final Planes source;
  private final int frameBytes;
  private final Rows steps;

  /** Where in {@link #steps} each pair's steps begin, and then where all end. */
  private final int[] pairStarts;

  PolyphaseFir(Tiling tiling, Planes source, List<Sum> sums) {
    this.source = source;
    frameBytes = tiling.frameBytes();
    pairStarts = new int[Math.ceilDiv(sums.size(), 2) + 1];
    int mostSteps = 0;
    for (int first = 0; first < sums.size(); first += 2) {
      mostSteps += partner(sums, first).newest() - sums.get(first).oldest() + 2;
    }
    steps = new Rows(1, mostSteps * STEP_BYTES / Float.BYTES);
    int at = 0;
    for (int first = 0; first < sums.size(); first += 2) {
      Sum one = sums.get(first);
      Sum other = partner(sums, first);
      for (int input = one.oldest(); input <= other.newest(); input++) {
        if (one.weightOf(input) != 0 || other.weightOf(input) != 0) {
          long step = steps.firstAddress() + at;
          UnsafeApi.putInt(step, source.offsetOf(input));
          UnsafeApi.putFloat(step + FIRST_WEIGHT, one.weightOf(input));
          UnsafeApi.putFloat(step + SECOND_WEIGHT, other.weightOf(input));
          at += STEP_BYTES;
        }
      }
      at = Math.ceilDiv(at, TURN_BYTES) * TURN_BYTES;
      pairStarts[first / 2 + 1] = at;
    }
  }

  /** Fills some periods of the target, which has a plane for each sum. */
  void run(int period, int periods, Planes target) {
    run(
        period,
        periods,
        0,
        2 * (pairStarts.length - 1),
        target.address(period),
        target.planeBytes());
  }

  /**
   * Evaluates {@code count} sums, from the even {@code firstSum} on, into planes at {@code out}.
   * These may follow each other without a gap, since what overruns one is overwritten in the next.
   */
  void run(int period, int periods, int firstSum, int count, long out, int planeBytes) {
    int firstPair = firstSum / 2;
    int endPair = firstPair + (count + 1) / 2;
    long input = source.historyAddress(period);
    int bytes = periods * frameBytes;
    if (Simd.ENABLED) {
      PolyphaseVectors.sum(
          input, steps.firstAddress(), pairStarts, firstPair, endPair, bytes, out, planeBytes);
      return;
    }
    for (int pair = firstPair; pair < endPair; pair++) {
      long plane = out + 2L * (pair - firstPair) * planeBytes;
      for (int lane = (bytes - 1) & -(2 * Float.BYTES); lane >= 0; lane -= 2 * Float.BYTES) {
        sumTwoLanes(pair, input + lane, plane + lane, planeBytes);
      }
    }
  }

  private void sumTwoLanes(int pair, long input, long out, int planeBytes) {
    float first0 = 0;
    float first1 = 0;
    float second0 = 0;
    float second1 = 0;
    long end = steps.firstAddress() + pairStarts[pair + 1];
    for (long step = steps.firstAddress() + pairStarts[pair]; step != end; step += STEP_BYTES) {
      long at = input + UnsafeApi.getInt(step);
      first0 += getFloat(step + FIRST_WEIGHT) * getFloat(at);
      first1 += getFloat(step + FIRST_WEIGHT) * getFloat(at + Float.BYTES);
      second0 += getFloat(step + SECOND_WEIGHT) * getFloat(at);
      second1 += getFloat(step + SECOND_WEIGHT) * getFloat(at + Float.BYTES);
    }
    putFloat(out, first0);
    putFloat(out + Float.BYTES, first1);
    putFloat(out + planeBytes, second0);
    putFloat(out + planeBytes + Float.BYTES, second1);
  }

  long memoryBytes() {
    return steps.memoryBytes();
  }

  /** A sum neither begins nor ends before the one ahead of it. An odd last one is made twice. */
  private static Sum partner(List<Sum> sums, int first) {
    return sums.get(Math.min(first + 1, sums.size() - 1));
  }
}
