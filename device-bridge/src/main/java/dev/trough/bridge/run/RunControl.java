package dev.trough.bridge.run;

import dev.trough.bridge.stage.Panel;
import java.nio.file.Path;
import java.util.List;

/** Watches and steers a run, from any thread but the sample thread. */
public interface RunControl {
  Health health();

  /** Those that the run's features have added, in order. */
  List<Panel> panels();

  /** The last seconds of the trigger signal, and its gates; empty in a run that follows none. */
  default TriggerView triggerView() {
    return TriggerView.NONE;
  }

  /** Marks the present moment with a {@code Comment}. Once the link has ended, there is none. */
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

  /**
   * Disarms the triggers, or arms them again. Both are marked. No pulse begins after a disarming
   * returns.
   */
  void setArmed(boolean armed);

  /**
   * Marks an amplifier's channel bad, or good again. It is then left out of an average reference,
   * and holds any triggers that rest on it.
   *
   * @throws dev.trough.core.BadInputException if there is no such channel
   */
  void setBad(String label, boolean bad);

  /**
   * Holds the triggers from outside, or lets them go. The protocol's clock runs on, and each
   * opportunity is logged as withheld. Both are marked.
   */
  void setHeld(boolean held);

  /** Pauses the protocol, its clock included, or resumes it where it was. Both are marked. */
  void setPaused(boolean paused);

  /**
   * Goes to the start of this block, counted from 1, also from a rest or from the end.
   *
   * @throws dev.trough.core.BadInputException if there is no such block
   */
  void chooseBlock(int block);

  /** Closes the gate, and asks the run to end. It does not wait for that. */
  void stop();
}
