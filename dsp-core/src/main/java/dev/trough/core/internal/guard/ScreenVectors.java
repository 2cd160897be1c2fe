package dev.trough.core.internal.guard;

import static dev.trough.core.internal.simd.VectorLanes.BYTES;
import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The kernel of {@link BlockScreen}. */
final class ScreenVectors {
  private static final int LANES = BYTES / Float.BYTES;

  private ScreenVectors() {}

  /** Whether all values lie strictly between their limits, which NaN never does. */
  static boolean isWithin(float[] block, int offset, int values, float[] lows, float[] highs) {
    VectorMask<Float> within = FLOATS.maskAll(true);
    for (int at = 0; at < values; at += LANES) {
      FloatVector value = fromArray(FLOATS, block, offset + at);
      within =
          within.and(
              fromArray(FLOATS, lows, at).lt(value).and(value.lt(fromArray(FLOATS, highs, at))));
    }
    return within.allTrue();
  }
}
