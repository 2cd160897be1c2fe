package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.Stage;

/**
 * Turns finite, referenced µV frames into the MSS and its parts. After each push, every output
 * describes the input {@link #delaySamples()} earlier and holds until the next push. An output may
 * be computed only when it is asked for.
 *
 * <p>It has no default method: with one, the JVM adds an error message for each inherited method,
 * and allocates those on the sample thread when that method grows hot.
 */
public interface MssEstimator extends Stage {
  void push(Frame microvolts);

  /** In µV². */
  Frame mss();

  /** In radians, from 0 up to 2π: 0 is the peak and π the trough. */
  Frame deltaPhase();

  /** In µV². */
  Frame gammaPower();

  /** The delta band itself, in µV. */
  Frame delta();

  /** The gamma band itself, in µV. */
  Frame gamma();

  /** The expected cosine of the phase error, from 0 to 1. It is 1 for the exact filter. */
  Frame phaseConfidence();

  /**
   * Says that the frame about to be pushed holds a stand-in for this channel, not a measurement.
   */
  void distrust(int channel);

  /** For how many pushes after a stand-in the channel's outputs still depend on it. */
  int spoiledSamples();
}
