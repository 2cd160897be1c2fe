package dev.trough.bridge.stage;

/** Puts a marker into both recordings, the LSL outlet and the taps. For the sample thread only. */
@FunctionalInterface
public interface MarkerWriter {
  /**
   * Writes one marker.
   *
   * @param sample at the pipeline's rate, as is the length; it may lie in the past
   * @param channel the index of a processed channel, or {@code Marker.ALL_CHANNELS}
   */
  void mark(
      long sample, long lengthSamples, CharSequence type, CharSequence description, int channel);
}
