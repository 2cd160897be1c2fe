package dev.trough.bridge.device;

/** Takes what an amplifier delivers, in the order of its timeline. Arguments are reused. */
public interface SampleSink {
  /** The next sample of every channel, voltages in µV. */
  void onFrame(float[] values);

  /** Exactly this many samples were lost between the last frame and the next. */
  void onGap(long samples);

  /** As {@link #onGap}, where the protocol leaves the number to an estimate. */
  default void onGapOfAbout(long samples) {
    onGap(samples);
  }

  /**
   * The signal is not continuous here, though no sample is missing: a replay has reached a pause.
   */
  default void onBreak() {}

  /**
   * A marker from the amplifier.
   *
   * @param samplesAgo 0 when it belongs to the next frame, which is the rule; above 0 only where
   *     markers travel apart from samples and can come late
   */
  void onMarker(MarkerText marker, long samplesAgo);

  /** Bytes that belonged to no valid packet were dropped. */
  void onDiscardedBytes(int count);

  /** Something that the user should hear of: a constant line, which may come again. */
  void onWarning(String causeAndCure);
}
