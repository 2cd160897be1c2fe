package dev.trough.bridge.internal.live;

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

  /** False for a lost frame, and until whatever had queued up before it has been read. */
  boolean isOnTimeline();

  /** When the read that brought the frame returned, by {@link System#nanoTime}. */
  long arrivalNanos();

  /** When the driver handed the frame over. */
  long enteredNanos();

  /** When the trigger decision was made and any pulse had been started. */
  long decidedNanos();
}
