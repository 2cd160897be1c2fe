package dev.trough.bridge.stage;

/**
 * Work on the sample thread, after the pipeline and the trigger decision. It should not allocate,
 * lock or wait. Before the device starts it is fed made-up EEG, gaps and markers, and then reset;
 * whatever it marks or counts in that rehearsal is thrown away.
 */
public interface LiveStage {
  void onFrame(LiveFrames frames);

  /**
   * A marker from a device, the user or the run, at the pipeline's rate. It may be late or early.
   */
  default void onMarker(MarkerView marker) {}

  /** Takes the stage's rare branches a few times, so that they are compiled with the rest. */
  default void rehearse() {}

  /** Returns to the freshly built condition. */
  void reset();
}
