package dev.trough.core.internal.mr;

import static dev.trough.core.internal.simd.VectorLanes.ADDRESS_BITS;
import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static dev.trough.core.internal.simd.VectorLanes.MEMORY;
import static dev.trough.core.internal.simd.VectorLanes.ORDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/**
 * The cancellers' inner steps, each fused into one pass over the channels. The scalar twin of each
 * is the run of {@code Arithmetic} calls beside its caller.
 */
final class CancellerVectors {
  private CancellerVectors() {}

  /** Returns whether every input lies strictly between its rails, which NaN never does. */
  static boolean subtract(
      long rows, long input, long prediction, long history, long residual, int rowBytes) {
    long row = rowBytes & Integer.MAX_VALUE;
    int within = 0;
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      long at = (rows + lane) & ADDRESS_BITS;
      FloatVector value = fromMemorySegment(FLOATS, MEMORY, (input + lane) & ADDRESS_BITS, ORDER);
      value.intoMemorySegment(MEMORY, (history + lane) & ADDRESS_BITS, ORDER);
      value
          .sub(
              fromMemorySegment(FLOATS, MEMORY, (prediction + lane) & ADDRESS_BITS, ORDER)
                  .mul(fromMemorySegment(FLOATS, MEMORY, at + Subtractor.GAIN * row, ORDER)))
          .intoMemorySegment(MEMORY, (residual + lane) & ADDRESS_BITS, ORDER);
      within +=
          fromMemorySegment(FLOATS, MEMORY, at + Subtractor.LOW_RAIL * row, ORDER)
              .lt(value)
              .and(
                  value.lt(
                      fromMemorySegment(FLOATS, MEMORY, at + Subtractor.HIGH_RAIL * row, ORDER)))
              .trueCount();
    }
    return within == rowBytes / Float.BYTES;
  }

  /** The means of a block of inputs and of predictions, and the steps from the block before. */
  static void steps(
      long rows, long inputs, long predictions, int samples, float known, int rowBytes) {
    long row = rowBytes & Integer.MAX_VALUE;
    int blockBytes = samples * rowBytes;
    float perSample = 1f / samples;
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      FloatVector input = zero(FLOATS);
      FloatVector predicted = zero(FLOATS);
      for (int offset = 0; offset != blockBytes; offset += rowBytes) {
        input =
            input.add(
                fromMemorySegment(FLOATS, MEMORY, (inputs + lane + offset) & ADDRESS_BITS, ORDER));
        predicted =
            predicted.add(
                fromMemorySegment(
                    FLOATS, MEMORY, (predictions + lane + offset) & ADDRESS_BITS, ORDER));
      }
      long at = (rows + lane) & ADDRESS_BITS;
      input = input.mul(perSample);
      predicted = predicted.mul(perSample);
      FloatVector inputStep =
          input
              .sub(fromMemorySegment(FLOATS, MEMORY, at + Subtractor.INPUT_MEAN * row, ORDER))
              .mul(known);
      FloatVector templateStep =
          predicted
              .sub(fromMemorySegment(FLOATS, MEMORY, at + Subtractor.PREDICTION_MEAN * row, ORDER))
              .mul(known);
      input.intoMemorySegment(MEMORY, at + Subtractor.INPUT_MEAN * row, ORDER);
      predicted.intoMemorySegment(MEMORY, at + Subtractor.PREDICTION_MEAN * row, ORDER);
      inputStep.intoMemorySegment(MEMORY, at + Subtractor.INPUT_STEP * row, ORDER);
      templateStep.intoMemorySegment(MEMORY, at + Subtractor.TEMPLATE_STEP * row, ORDER);
      inputStep
          .sub(
              templateStep.mul(
                  fromMemorySegment(FLOATS, MEMORY, at + Subtractor.GAIN * row, ORDER)))
          .intoMemorySegment(MEMORY, at + Subtractor.RESIDUAL_STEP * row, ORDER);
    }
  }

  /** Aligns raw rows with six taps, takes a line from them, and puts them into a moving sum. */
  static void fold(
      long raw,
      float[] taps,
      long line,
      TrailingTemplate.FoldWeights weights,
      long slot,
      long sum,
      int rows,
      int rowBytes) {
    FloatVector tap0 = broadcast(FLOATS, taps[0]);
    FloatVector tap1 = broadcast(FLOATS, taps[1]);
    FloatVector tap2 = broadcast(FLOATS, taps[2]);
    FloatVector tap3 = broadcast(FLOATS, taps[3]);
    FloatVector tap4 = broadcast(FLOATS, taps[4]);
    FloatVector tap5 = broadcast(FLOATS, taps[5]);
    float firstTime = weights.firstTime;
    FloatVector evicted = broadcast(FLOATS, -weights.evict);
    FloatVector kept = broadcast(FLOATS, weights.keep);
    long row = rowBytes & Integer.MAX_VALUE;
    for (int index = 0; index != rows; index++) {
      FloatVector time = broadcast(FLOATS, firstTime + index);
      long offset = index * row;
      for (int lane = 0; lane != rowBytes; lane += BYTES) {
        long at = (raw + offset + lane) & ADDRESS_BITS;
        long lineAt = (line + lane) & ADDRESS_BITS;
        long slotAt = (slot + offset + lane) & ADDRESS_BITS;
        long sumAt = (sum + offset + lane) & ADDRESS_BITS;
        FloatVector value = fromMemorySegment(FLOATS, MEMORY, at, ORDER).mul(tap0);
        value = fromMemorySegment(FLOATS, MEMORY, at + row, ORDER).fma(tap1, value);
        value = fromMemorySegment(FLOATS, MEMORY, at + 2 * row, ORDER).fma(tap2, value);
        value = fromMemorySegment(FLOATS, MEMORY, at + 3 * row, ORDER).fma(tap3, value);
        value = fromMemorySegment(FLOATS, MEMORY, at + 4 * row, ORDER).fma(tap4, value);
        value = fromMemorySegment(FLOATS, MEMORY, at + 5 * row, ORDER).fma(tap5, value);
        value =
            value.sub(
                fromMemorySegment(FLOATS, MEMORY, lineAt + row, ORDER)
                    .fma(time, fromMemorySegment(FLOATS, MEMORY, lineAt, ORDER)));
        fromMemorySegment(FLOATS, MEMORY, sumAt, ORDER)
            .fma(kept, fromMemorySegment(FLOATS, MEMORY, slotAt, ORDER).fma(evicted, value))
            .intoMemorySegment(MEMORY, sumAt, ORDER);
        value.intoMemorySegment(MEMORY, slotAt, ORDER);
      }
    }
  }

  /** Adds a block to the sums by which gain and onset are fitted. */
  static void addFitSums(
      long sums,
      long work,
      long prediction,
      float perSample,
      long residual,
      long template,
      int rowBytes) {
    long row = rowBytes & Integer.MAX_VALUE;
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      long at = (work + lane) & ADDRESS_BITS;
      FloatVector predicted =
          fromMemorySegment(FLOATS, MEMORY, (prediction + lane) & ADDRESS_BITS, ORDER);
      FloatVector slope =
          predicted
              .sub(fromMemorySegment(FLOATS, MEMORY, at + BlockSums.LAST_PREDICTION * row, ORDER))
              .mul(perSample);
      FloatVector slopeStep =
          slope.sub(fromMemorySegment(FLOATS, MEMORY, at + BlockSums.LAST_SLOPE * row, ORDER));
      predicted.intoMemorySegment(MEMORY, at + BlockSums.LAST_PREDICTION * row, ORDER);
      slope.intoMemorySegment(MEMORY, at + BlockSums.LAST_SLOPE * row, ORDER);
      FloatVector left = fromMemorySegment(FLOATS, MEMORY, (residual + lane) & ADDRESS_BITS, ORDER);
      FloatVector step = fromMemorySegment(FLOATS, MEMORY, (template + lane) & ADDRESS_BITS, ORDER);
      long first = (sums + lane) & ADDRESS_BITS;
      long to = first + BlockSums.RESIDUAL_BY_TEMPLATE * row;
      left.fma(step, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.TEMPLATE_ENERGY * row;
      step.fma(step, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.RESIDUAL_BY_SLOPE * row;
      left.fma(slopeStep, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.SLOPE_ENERGY * row;
      slopeStep
          .fma(slopeStep, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
    }
  }

  /** Adds a block to the sums by which a volume is judged. */
  static void addJudgingSums(
      long sums, long broad, long earlier, long residual, long mean, int rowBytes) {
    long row = rowBytes & Integer.MAX_VALUE;
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      long broadAt = (broad + lane) & ADDRESS_BITS;
      long earlierAt = (earlier + lane) & ADDRESS_BITS;
      FloatVector left = fromMemorySegment(FLOATS, MEMORY, (residual + lane) & ADDRESS_BITS, ORDER);
      FloatVector wide =
          fromMemorySegment(FLOATS, MEMORY, broadAt, ORDER).mul(BlockSums.BROAD_DECAY).add(left);
      wide.intoMemorySegment(MEMORY, broadAt, ORDER);
      long first = (sums + lane) & ADDRESS_BITS;
      long to = first + BlockSums.RESIDUAL_ENERGY * row;
      left.fma(left, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.REPEATING_ENERGY * row;
      left.fma(
              fromMemorySegment(FLOATS, MEMORY, earlierAt, ORDER),
              fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.BROAD_ENERGY * row;
      wide.fma(wide, fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      to = first + BlockSums.LEVEL * row;
      fromMemorySegment(FLOATS, MEMORY, (mean + lane) & ADDRESS_BITS, ORDER)
          .add(fromMemorySegment(FLOATS, MEMORY, to, ORDER))
          .intoMemorySegment(MEMORY, to, ORDER);
      left.intoMemorySegment(MEMORY, earlierAt, ORDER);
    }
  }

  /** Follows the baseline, and sums the fast power with and without the pulse template. */
  static void tryPulseTemplate(long rows, float baselineRate, float slowRate, int rowBytes) {
    long row = rowBytes & Integer.MAX_VALUE;
    for (int lane = 0; lane != rowBytes; lane += BYTES) {
      long first = (rows + lane) & ADDRESS_BITS;
      FloatVector signal =
          fromMemorySegment(FLOATS, MEMORY, first + PulseCanceller.SIGNAL * row, ORDER);
      FloatVector predicted =
          fromMemorySegment(FLOATS, MEMORY, first + PulseCanceller.PREDICTION * row, ORDER);
      long at = first + PulseCanceller.BASELINE * row;
      fromMemorySegment(FLOATS, MEMORY, at, ORDER)
          .mul(1 - baselineRate)
          .add(signal.mul(baselineRate))
          .intoMemorySegment(MEMORY, at, ORDER);
      at = first + PulseCanceller.SLOW_SIGNAL * row;
      FloatVector slowSignal =
          fromMemorySegment(FLOATS, MEMORY, at, ORDER).mul(1 - slowRate).add(signal.mul(slowRate));
      slowSignal.intoMemorySegment(MEMORY, at, ORDER);
      at = first + PulseCanceller.SLOW_PREDICTION * row;
      FloatVector slowPredicted =
          fromMemorySegment(FLOATS, MEMORY, at, ORDER)
              .mul(1 - slowRate)
              .add(predicted.mul(slowRate));
      slowPredicted.intoMemorySegment(MEMORY, at, ORDER);
      FloatVector fast = signal.sub(slowSignal);
      at = first + PulseCanceller.POWER_BEFORE * row;
      fast.fma(fast, fromMemorySegment(FLOATS, MEMORY, at, ORDER))
          .intoMemorySegment(MEMORY, at, ORDER);
      fast = fast.sub(predicted).add(slowPredicted);
      at = first + PulseCanceller.POWER_AFTER * row;
      fast.fma(fast, fromMemorySegment(FLOATS, MEMORY, at, ORDER))
          .intoMemorySegment(MEMORY, at, ORDER);
    }
  }
}
