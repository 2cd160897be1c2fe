package dev.trough.sim.kit;

import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.BitSet;
import java.util.Locale;

/**
 * Sets a recording beside the signal that was played. Each stretch between two gaps is looked up in
 * the signal afresh, so a gap of the wrong length shows as a shift, and not as wrong frames.
 */
final class RecordedTruth {
  private static final double LATEST_START_SECONDS = 10;
  private static final double FARTHEST_SHIFT_SECONDS = 1;
  private static final int FRAMES_TO_PLACE = 16;
  private static final double FLOAT_ERROR = 1e-6;

  private final TestAmplifier amplifier;
  private final TestSignal signal;
  private final int stride;
  private final int frames;
  private final float[] values;
  private final BitSet lost = new BitSet();
  private long wrong;
  private long largestShiftSamples;
  private String firstWrong = "";

  RecordedTruth(Recording recording, TestAmplifier amplifier, TestSignal signal) {
    this.amplifier = amplifier;
    this.signal = signal;
    stride = recording.info().channelCount();
    double rateHz = amplifier.rateHz() / amplifier.samplesPerFrame();
    if (stride < amplifier.channels()
        || Math.abs(recording.info().rateHz() / rateHz - 1) > FLOAT_ERROR) {
      throw new AssertionError(
          "the device sends %s channels at %s Hz, but %s at %s Hz were recorded"
              .formatted(amplifier.channels(), rateHz, stride, recording.info().rateHz()));
    }
    frames = Math.toIntExact(recording.samples());
    values = new float[Math.multiplyExact(frames, stride)];
    recording.read(values, frames);
    for (Marker marker : recording.markers()) {
      if (marker.type().equals(RunMarkers.GAP_TYPE)) {
        lost.set(
            Math.min(frames, (int) marker.sample()),
            Math.min(frames, (int) (marker.sample() + marker.lengthSamples())));
      }
    }
    compare();
  }

  long frames() {
    return frames;
  }

  /** Under a gap's marker. */
  long lost() {
    return lost.cardinality();
  }

  long wrong() {
    return wrong;
  }

  String firstWrong() {
    return firstWrong;
  }

  /** The most by which the length of a gap was off, in the converter's samples. */
  long largestShiftSamples() {
    return largestShiftSamples;
  }

  /** How many frames follow the last gap. */
  long framesAtEnd() {
    return (long) frames - lost.length();
  }

  private void compare() {
    long offset = 0;
    int first = lost.nextClearBit(0);
    for (int start = first; start < frames; ) {
      int end = lost.nextSetBit(start) < 0 ? frames : lost.nextSetBit(start);
      long found =
          place(start, end, offset, start == first ? LATEST_START_SECONDS : FARTHEST_SHIFT_SECONDS);
      largestShiftSamples =
          Math.max(largestShiftSamples, start == first ? 0 : Math.abs(found - offset));
      offset = found;
      for (int frame = start; frame < end; frame++) {
        int channel = wrongChannel(frame, offset);
        if (channel >= 0 && wrong++ == 0) {
          firstWrong =
              String.format(
                  Locale.ROOT,
                  "the first is frame %d, where channel %d holds %.3f µV in place of %.3f",
                  frame,
                  channel,
                  values[frame * stride + channel],
                  played(frame, channel, offset));
        }
      }
      start = lost.nextClearBit(end);
    }
  }

  /** The offset nearest to the last one at which most of the stretch's first frames fit. */
  private long place(int start, int end, long last, double reachSeconds) {
    int count = Math.min(FRAMES_TO_PLACE, end - start);
    long best = last;
    int bestFits = 0;
    for (long step = 0; step <= 2 * reachSeconds * amplifier.rateHz() && bestFits < count; step++) {
      long offset = last + (step % 2 == 0 ? -step / 2 : step / 2 + 1);
      int fits = 0;
      for (int frame = start; frame < start + count; frame++) {
        fits += wrongChannel(frame, offset) < 0 ? 1 : 0;
      }
      if (fits > bestFits) {
        best = offset;
        bestFits = fits;
      }
    }
    return best;
  }

  private int wrongChannel(int frame, long offset) {
    for (int channel = 0; channel < amplifier.channels(); channel++) {
      double truth = played(frame, channel, offset);
      double tolerance = amplifier.stepMicrovolts() + FLOAT_ERROR * Math.abs(truth);
      if (!(Math.abs(values[frame * stride + channel] - truth) <= tolerance)) {
        return channel;
      }
    }
    return -1;
  }

  private double played(int frame, int channel, long offset) {
    return amplifier.recorded(signal, channel, (long) frame * amplifier.samplesPerFrame() + offset);
  }
}
