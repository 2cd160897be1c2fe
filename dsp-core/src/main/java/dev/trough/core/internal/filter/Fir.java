package dev.trough.core.internal.filter;

import dev.trough.core.Frame;

/** y[n] = Σ taps[k] · x[n − k] on every channel. */
public final class Fir extends FirStage {
  private final float[] taps;
  private final Frame output;

  public Fir(int channels, double[] taps) {
    super(taps.length, channels, 1);
    this.taps = Convolution.toFloats(taps);
    output = new Frame(channels);
  }

  /** Returns the output, which holds until the next push. */
  public Frame push(Frame input) {
    history.push(input);
    Convolution.real(history, 0, taps, output.address());
    return output;
  }
}
