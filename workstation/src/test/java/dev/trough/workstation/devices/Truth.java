package dev.trough.workstation.devices;

import dev.trough.fixtures.SyntheticEeg;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The signal that a simulator with the default seed plays, made apart from it. */
final class Truth implements IntFunction<float[]> {
  private final SyntheticEeg eeg;
  private final List<float[]> frames = new ArrayList<>();

  Truth(int channels, double rateHz) {
    eeg = new SyntheticEeg(channels, rateHz, 1);
  }

  @Override
  public float[] apply(int sample) {
    while (frames.size() <= sample) {
      frames.add(eeg.nextFrames(1));
    }
    return frames.get(sample);
  }
}
