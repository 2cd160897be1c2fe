package dev.trough.core.internal.multirate;

import dev.trough.core.internal.simd.Rows;
import java.util.Objects;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * A batch of a signal and its history, sorted by phase. Plane p holds the p-th frame of each
 * period, with no padding:
 *
 * <pre>
 * plane 0:  … │ frame 0, every channel │ frame n, every channel     │ …
 * plane 1:  … │ frame 1, every channel │ frame n + 1, every channel │ …
 * </pre>
 *
 * Neighbouring values of a plane take the same taps, and their inputs are neighbours too. So vector
 * lanes run across channels and on along time, and are full however few the channels.
 */
final class Planes {
  private static final int CACHE_LINE_BYTES = 64;

  private final int count;
  private final int frameBytes;
  private final int batchBytes;
  private final int historyBytes;
  private final int planeBytes;

  /** A short history does not reach the planes before this one. */
  private final int firstRemembered;

  private final Rows memory;
  private final long firstBatch;
  private final long lastBatch;
  private long batch;

  /** For a signal with {@code count} samples a period, read up to {@code history} before it. */
  Planes(Tiling tiling, int count, int history) {
    this.count = count;
    frameBytes = tiling.frameBytes();
    batchBytes = tiling.batchPeriods() * frameBytes;
    historyBytes = Math.ceilDiv(history, count) * frameBytes;
    firstRemembered = Math.max(0, count - history);
    int leadBytes = BitUtil.align(historyBytes, CACHE_LINE_BYTES);
    // With room for as much again, moving the history back costs one copy of each value.
    int batches = Math.max(1, Math.ceilDiv(historyBytes, batchBytes));
    int usedBytes = leadBytes + batches * batchBytes + Tiling.OVERRUN_BYTES;
    // An odd number of lines spreads the planes over the cache's sets.
    planeBytes = (Math.ceilDiv(usedBytes, CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES;
    // Sums come in pairs, so the last may write one plane more.
    memory = new Rows(BitUtil.align(count, 2), planeBytes / Float.BYTES);
    firstBatch = memory.firstAddress() + leadBytes;
    lastBatch = firstBatch + (long) (batches - 1) * batchBytes;
    batch = firstBatch;
  }

  int planeBytes() {
    return planeBytes;
  }

  /** Where a period of this batch starts in plane 0. */
  long address(int period) {
    return batch + (long) period * frameBytes;
  }

  /** Where the history of a period of this batch starts in plane 0. */
  long historyAddress(int period) {
    return address(period) - historyBytes;
  }

  /**
   * How far a sample lies past the {@link #historyAddress} of the period that it is counted from.
   */
  int offsetOf(int sample) {
    int back = -Math.floorDiv(sample, count) * frameBytes;
    return Math.floorMod(sample, count) * planeBytes
        + Objects.checkIndex(historyBytes - back, historyBytes + 1);
  }

  /** Makes the batch part of the history. */
  void nextBatch() {
    if (batch != lastBatch) {
      batch += batchBytes;
      return;
    }
    for (int plane = firstRemembered; plane < count; plane++) {
      long start = (long) plane * planeBytes - historyBytes;
      UnsafeApi.copyMemory(batch + batchBytes + start, firstBatch + start, historyBytes);
    }
    batch = firstBatch;
  }

  long memoryBytes() {
    return memory.memoryBytes();
  }

  /** Makes all earlier samples zero. */
  void reset() {
    memory.clear();
    batch = firstBatch;
  }
}
