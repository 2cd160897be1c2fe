package dev.trough.bridge.stage;

import dev.trough.core.Frame;

/** What the pipeline holds after a frame. It is valid during {@link LiveStage#onFrame} only. */
public interface LiveFrames {
  /**
   * The sample that {@link Signal#INPUT} and {@link Signal#CONDITIONED} describe. It counts from 0
   * without a break. The other signals describe the sample {@link LiveSetup#delaySamples()} before.
   */
  long sample();

  /** Read it; never write to it. */
  Frame get(Signal signal);

  /** False where this processed channel holds a stand-in for a lost, railed or bad value. */
  boolean isMeasured(int channel);

  /** Whether this channel's MSS and its parts are warm, and out of reach of any stand-in. */
  boolean isValid(int channel);
}
