package dev.trough.core.internal.mr;

import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;

/**
 * The latest raw frames. Unlike a delay line it runs upwards through memory, which the processor
 * reads ahead, and its first rows are repeated after its last, so that a short run never wraps.
 */
final class RawHistory {
  private final Rows rows;
  private final Arithmetic math;
  private final int length;
  private final int longestRun;
  private int newest;

  RawHistory(int length, int longestRun, int channels) {
    this.length = length;
    this.longestRun = longestRun;
    rows = new Rows(length + longestRun, channels);
    math = new Arithmetic(rows.rowBytes());
  }

  int channels() {
    return rows.channels();
  }

  /** The row for the next frame. {@link #commit} follows once it is filled. */
  long claim() {
    newest = newest + 1 == length ? 0 : newest + 1;
    return rows.address(newest);
  }

  void commit() {
    if (newest < longestRun) {
      math.scale(rows.address(length + newest), 1, rows.address(newest));
    }
  }

  /** Age 0 is the newest frame. Younger ones follow in memory, up to the longest run. */
  long address(int age) {
    return rows.address(Math.floorMod(newest - age, length));
  }

  float get(int age, int channel) {
    return rows.get(Math.floorMod(newest - age, length), channel);
  }

  long memoryBytes() {
    return rows.memoryBytes();
  }
}
