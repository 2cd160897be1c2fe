package dev.trough.bridge.internal.live;

import java.nio.file.Path;

/** Watches and steers a run, from any thread but the sample thread. */
public interface LiveControl {
  Health health();

  /** Marks the present moment with a {@code Comment}. */
  void mark(String text);

  /**
   * Starts a new raw recording, beside the one named at the start or else in the working folder,
   * and never over an existing file. While one is being written it does nothing.
   *
   * @return the header of the recording now being written
   * @throws dev.trough.core.BadInputException if it cannot be created
   */
  Path startRecording();

  void stopRecording();

  /** Disarms the triggers, or arms them again. Both are marked. */
  void setArmed(boolean armed);

  /** Asks the run to end, and returns at once. */
  void stop();
}
