package dev.trough.core.filter;

import dev.trough.core.BadInputException;
import dev.trough.core.Stage;
import dev.trough.core.internal.simd.DelayLine;
import java.util.Objects;

/**
 * What the FIR stages share: a delay line, and a stated delay that holds for linear-phase taps. The
 * first frame stands for all earlier time, and a NaN is gone once it has left the line.
 */
abstract class FirStage implements Stage {
  final DelayLine history;
  private final int outputFrames;

  FirStage(int length, int channels, int outputFrames) {
    if (length < 1) {
      throw new BadInputException("a filter has no taps; give one or more");
    }
    history = new DelayLine(length, checkChannels(channels));
    this.outputFrames = outputFrames;
  }

  static int checkChannels(int channels) {
    if (channels < 1) {
      throw new BadInputException("a filter cannot have " + channels + " channels; give 1 or more");
    }
    return channels;
  }

  /** Refuses an array that is too short, before any state has changed. */
  static void checkBlock(float[] block, int frames, int channels) {
    Objects.checkFromIndexSize(0, (long) frames * channels, block.length);
  }

  /** Half the taps' length, which is the delay of symmetric taps. */
  @Override
  public int delaySamples() {
    return (history.length() - 1) / 2;
  }

  @Override
  public int warmUpSamples() {
    return history.length() - 1;
  }

  @Override
  public long memoryBytes() {
    return history.memoryBytes() + (long) outputFrames * history.rows().rowBytes();
  }

  @Override
  public void reset() {
    history.reset();
  }
}
