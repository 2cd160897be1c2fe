package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.Frame;

/** The conditioned frame of a run, with NaN in place of every stand-in. */
final class Measurements {
  private final Frame frame;

  Measurements(int channels) {
    frame = new Frame(channels);
  }

  Frame of(LiveFrames frames) {
    frame.copyFrom(frames.get(Signal.CONDITIONED));
    for (int channel = 0; channel < frame.channels(); channel++) {
      if (!frames.isMeasured(channel)) {
        frame.set(channel, Float.NaN);
      }
    }
    return frame;
  }
}
