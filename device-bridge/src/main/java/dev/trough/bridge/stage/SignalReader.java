package dev.trough.bridge.stage;

import dev.trough.core.signal.Marker;

/** Takes frames and markers off the sample thread. */
public interface SignalReader {
  /**
   * A jump in {@code sample} means that the reader was too slow and frames were dropped.
   *
   * @param values reused for the next frame
   */
  void onFrame(long sample, float[] values);

  /** A marker may come before or after the frame it points to. */
  void onMarker(Marker marker);
}
