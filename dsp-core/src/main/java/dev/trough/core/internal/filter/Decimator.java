package dev.trough.core.internal.filter;

import dev.trough.core.Frame;

/** A FIR that computes only every factor-th output: those of pushes 0, factor, 2·factor... */
public final class Decimator extends FirStage {
  private final float[] taps;
  private final int factor;
  private final Frame output;
  private int pushesToSkip;

  public Decimator(int channels, int factor, double[] taps) {
    super(taps.length, channels, 1);
    if (factor < 1) {
      throw new IllegalArgumentException("cannot decimate by " + factor);
    }
    this.taps = Convolution.toFloats(taps);
    this.factor = factor;
    output = new Frame(channels);
  }

  /** Returns whether {@link #output()} is new. */
  public boolean push(Frame input) {
    history.push(input);
    if (pushesToSkip > 0) {
      pushesToSkip--;
      return false;
    }
    pushesToSkip = factor - 1;
    Convolution.real(history, 0, taps, output.address());
    return true;
  }

  public Frame output() {
    return output;
  }

  @Override
  public void reset() {
    super.reset();
    pushesToSkip = 0;
  }
}
