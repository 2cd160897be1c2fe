package dev.trough.core.filter;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Convolution;
import java.lang.ref.Reference;

/** A FIR that computes only every factor-th output: those of pushes 0, factor, 2·factor... */
public final class Decimator extends FirStage {
  private final float[] taps;
  private final int factor;
  private final Frame output;
  private int pushesToSkip;

  /** The taps, at the input rate, must stop all that would alias: see {@link FirDesign#lowPass}. */
  public Decimator(int channels, int factor, double[] taps) {
    super(taps.length, channels, 1);
    if (factor < 1) {
      throw new BadInputException("cannot decimate by " + factor + "; give 1 or more");
    }
    this.taps = Convolution.toFloats(taps);
    this.factor = factor;
    output = new Frame(channels);
  }

  /** Returns whether {@link #output()} is new. */
  public boolean push(Frame input) {
    history.push(input);
    return filter();
  }

  /**
   * Decimates a block of interleaved frames. The output may be the input array.
   *
   * @return the number of frames written: {@code frames / factor}, rounded up or down
   */
  public int process(float[] input, float[] decimated, int frames) {
    int channels = output.channels();
    checkBlock(input, frames, channels);
    checkBlock(decimated, Math.ceilDiv(frames - pushesToSkip, factor), channels);
    int written = 0;
    for (int offset = 0; offset < frames * channels; offset += channels) {
      history.push(input, offset);
      if (filter()) {
        output.copyTo(decimated, channels * written++);
      }
    }
    return written;
  }

  private boolean filter() {
    if (pushesToSkip > 0) {
      pushesToSkip--;
      return false;
    }
    pushesToSkip = factor - 1;
    try {
      Convolution.real(history, 0, taps, output.address());
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(this);
    }
    return true;
  }

  /** The latest output. */
  public Frame output() {
    return output;
  }

  @Override
  public void reset() {
    super.reset();
    pushesToSkip = 0;
  }
}
