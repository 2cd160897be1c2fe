package dev.trough.core.filter;

import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Convolution;
import java.lang.ref.Reference;

/** y[n] = Σ taps[k] · x[n − k] on every channel. A NaN is gone once it has passed all taps. */
public final class Fir extends FirStage {
  private final float[] taps;
  private final Frame output;

  /** Takes a copy of the taps, such as those of {@link FirDesign}. */
  public Fir(int channels, double[] taps) {
    super(taps.length, channels, 1);
    this.taps = Convolution.toFloats(taps);
    output = new Frame(channels);
  }

  /** Returns the output, which holds until the next push. */
  public Frame push(Frame input) {
    history.push(input);
    return filter();
  }

  /** Filters a block of interleaved frames. The output may be the input array. */
  public void process(float[] input, float[] filtered, int frames) {
    int channels = output.channels();
    checkBlock(input, frames, channels);
    checkBlock(filtered, frames, channels);
    for (int offset = 0; offset < frames * channels; offset += channels) {
      history.push(input, offset);
      filter().copyTo(filtered, offset);
    }
  }

  private Frame filter() {
    try {
      Convolution.real(history, 0, taps, output.address());
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(this);
    }
    return output;
  }
}
