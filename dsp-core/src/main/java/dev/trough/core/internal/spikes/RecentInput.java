package dev.trough.core.internal.spikes;

import dev.trough.core.Frame;

/**
 * The last few frames. A causal envelope peaks late, and the later the wider the spike, so the
 * spike's time is read from the signal itself.
 */
final class RecentInput {
  private final float[][] frames;
  private int newest;

  RecentInput(int channels, int length) {
    frames = new float[length][channels];
  }

  void push(Frame microvolts) {
    newest = (newest + 1) % frames.length;
    microvolts.copyTo(frames[newest], 0);
  }

  /** How many pushes ago the channel lay farthest from the line between its oldest and newest. */
  int ageOfPeak(int channel) {
    int oldest = frames.length - 1;
    float slope = (at(oldest, channel) - at(0, channel)) / oldest;
    int peakAge = 0;
    float farthest = 0;
    for (int age = 1; age < oldest; age++) {
      float distance = Math.abs(at(age, channel) - at(0, channel) - slope * age);
      if (distance > farthest) {
        farthest = distance;
        peakAge = age;
      }
    }
    return peakAge;
  }

  long memoryBytes() {
    return (long) Float.BYTES * frames.length * frames[0].length;
  }

  private float at(int age, int channel) {
    return frames[Math.floorMod(newest - age, frames.length)][channel];
  }
}
