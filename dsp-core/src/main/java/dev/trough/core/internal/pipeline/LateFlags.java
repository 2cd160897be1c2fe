package dev.trough.core.internal.pipeline;

import java.util.BitSet;

/** Which channels were stand-ins, kept for as long as a filter delays their samples. */
final class LateFlags {
  private final int channels;
  private final BitSet[] ring;
  private int oldest;

  LateFlags(int channels, int delaySamples) {
    this.channels = channels;
    ring = new BitSet[delaySamples + 1];
    for (int age = 0; age < ring.length; age++) {
      ring[age] = new BitSet(channels);
    }
  }

  void push(Conditioner conditioner) {
    BitSet standIns = ring[oldest];
    oldest = (oldest + 1) % ring.length;
    standIns.clear();
    if (!conditioner.isAllMeasured()) {
      for (int channel = 0; channel < channels; channel++) {
        standIns.set(channel, !conditioner.isMeasured(channel));
      }
    }
  }

  /** Puts NaN where the delayed frame held stand-ins. */
  void blank(float[] frame, int offset) {
    BitSet standIns = ring[oldest];
    for (int channel = standIns.nextSetBit(0);
        channel >= 0;
        channel = standIns.nextSetBit(channel + 1)) {
      frame[offset + channel] = Float.NaN;
    }
  }
}
