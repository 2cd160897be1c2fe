package dev.trough.sim.signal;

import dev.trough.core.signal.SignalInfo;

/** What a simulated amplifier's electrodes pick up. One thread reads it. */
public interface SignalSource {
  SignalInfo info();

  /**
   * Writes the next frame, in µV, and reports the markers that fall on it. It should not allocate,
   * since a {@code sim:} device shares its heap with the engine.
   *
   * @return false, with nothing written, once the signal has ended
   */
  boolean next(float[] frame, MarkerListener markers);
}
