package dev.trough.bridge.stage;

/**
 * Work on the sample thread, after the pipeline and the trigger decision. It should not allocate,
 * lock or wait. In the warm-up it is fed made-up EEG, faults, gaps and markers, and then reset;
 * whatever it marks or counts until then is thrown away.
 */
public interface LiveStage {
  void onFrame(LiveFrames frames);

  /**
   * A marker from a device, the user or the run, at the pipeline's rate. It may be late or early.
   */
  default void onMarker(MarkerView marker) {}

  /** Returns to the freshly built condition. */
  void reset();
}
