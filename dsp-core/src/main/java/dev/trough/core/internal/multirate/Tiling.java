package dev.trough.core.internal.multirate;

import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.internal.simd.VectorLanes;

/**
 * How time is cut up. Everything repeats after a <em>period</em>, the frames between two samples of
 * the slowest rate. Outputs are made a <em>window</em> of periods at a time, enough to fill the
 * kernel's lanes. Buffers hold a <em>batch</em> of windows, which stays near the core.
 */
record Tiling(int channels, int periodSamples, int windowPeriods, int batchPeriods) {
  /** The kernel's four vectors. Scalar code has no lanes to fill, and keeps to the commonest. */
  private static final int TILE_LANES = Simd.ENABLED ? 4 * VectorLanes.BYTES / Float.BYTES : 32;

  /** A kernel may read and write this far past the end of its values. */
  static final int OVERRUN_BYTES = TILE_LANES * Float.BYTES;

  /**
   * The outputs are this many periods later than they could be. Frames that come one at a time can
   * then be filtered several periods at once, which fills more lanes where channels are few.
   */
  static final int SPARE_PERIODS = 2;

  private static final double MOST_IDLE_LANES = 0.125;
  private static final int WINDOW_VALUES = 2048;
  private static final int BATCH_VALUES = 8192;

  static Tiling of(int channels, int periodSamples) {
    int periodValues = channels * periodSamples;
    boolean cutsPeriods = channels >= TILE_LANES && periodValues > WINDOW_VALUES;
    int periods = 1;
    while (!cutsPeriods && idleLanes(periods * channels) > MOST_IDLE_LANES * periods * channels) {
      periods++;
    }
    int windows = Math.max(1, BATCH_VALUES / (periods * periodValues));
    return new Tiling(channels, periodSamples, periods, windows * periods);
  }

  /** How many periods of the batch a filter that has done these may wait for. */
  int nextDue(int donePeriods, int sparePeriods) {
    int atOnce = Math.min(1 + sparePeriods, windowPeriods);
    return Math.min(donePeriods + atOnce, batchPeriods);
  }

  int frameBytes() {
    return channels * Float.BYTES;
  }

  /** Whether frames move to and from planes as vectors. A few values are quicker one by one. */
  boolean movesVectors() {
    return Simd.ENABLED && channels > 2;
  }

  int batchFrames() {
    return batchPeriods * periodSamples;
  }

  /** How many frames of each period a window holds: an even number, or all. */
  int windowPhases() {
    int fitting = 2 * Math.ceilDiv(WINDOW_VALUES, 2 * channels);
    return windowPeriods > 1 ? periodSamples : Math.min(fitting, periodSamples);
  }

  /** Zeroed memory for this many frames without padding, and for an overrun. */
  Rows allocate(int frames) {
    return new Rows(1, frames * channels + TILE_LANES);
  }

  private static int idleLanes(int values) {
    return Math.floorMod(-values, TILE_LANES);
  }
}
