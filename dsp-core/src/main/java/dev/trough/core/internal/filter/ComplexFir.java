package dev.trough.core.internal.filter;

import dev.trough.core.Frame;

/** A FIR with real input and complex taps. With {@link FirDesign#analytic}, an analytic band. */
public final class ComplexFir extends FirStage {
  private final float[] taps;
  private final Frame real;
  private final Frame imaginary;

  public ComplexFir(int channels, ComplexTaps taps) {
    super(taps.length(), channels, 2);
    this.taps = taps.interleaved();
    real = new Frame(channels);
    imaginary = new Frame(channels);
  }

  public void push(Frame input) {
    history.push(input);
    Convolution.complex(history, 0, taps, real.address(), imaginary.address());
  }

  public Frame real() {
    return real;
  }

  public Frame imaginary() {
    return imaginary;
  }
}
