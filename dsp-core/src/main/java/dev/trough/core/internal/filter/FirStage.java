package dev.trough.core.internal.filter;

import dev.trough.core.Stage;
import dev.trough.core.internal.simd.DelayLine;

/**
 * What the FIR stages share: a delay line, and a stated delay that holds for linear-phase taps. The
 * first frame stands for all earlier time, and a NaN is gone once it has left the line.
 */
abstract class FirStage implements Stage {
  final DelayLine history;
  private final int outputFrames;

  FirStage(int length, int channels, int outputFrames) {
    history = new DelayLine(length, channels);
    this.outputFrames = outputFrames;
  }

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
