package dev.trough.core.internal.multirate;

import dev.trough.core.Frame;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.simd.DelayLine;

/** One band of a {@link BandPair}: filtered at its working rate, read at the input rate. */
public final class AnalyticBand {
  private final float[] taps;
  private final int newestAge;
  private final int stride;
  private final float[][] interpolationTaps;
  private final DelayLine inputs;

  /** Two rows for each output of the FIR: the real part, then the imaginary one. */
  private final DelayLine outputs;

  private final Frame real;
  private final Frame imaginary;
  private int pushesToSkip;
  private int phase;
  private boolean interpolated;

  AnalyticBand(int channels, BandDesign design, int delaySamples) {
    ComplexTaps fitted = design.taps(delaySamples);
    taps = Convolution.interleaved(fitted.real(), fitted.imaginary());
    newestAge = design.newestAge(delaySamples);
    stride = design.stride();
    interpolationTaps = design.interpolationTaps();
    inputs = new DelayLine(newestAge + taps.length / 2, channels);
    outputs = new DelayLine(interpolationTaps[0].length / 2, channels);
    real = new Frame(channels);
    imaginary = new Frame(channels);
  }

  /** The band itself, in µV. */
  public Frame real() {
    interpolate();
    return real;
  }

  /** Its Hilbert transform. */
  public Frame imaginary() {
    interpolate();
    return imaginary;
  }

  /** Moves on by one sample of the input rate. */
  void tick() {
    phase++;
    interpolated = false;
  }

  /** Takes a sample of the working rate, after the tick on which it falls. */
  void push(Frame difference) {
    inputs.push(difference);
    if (pushesToSkip > 0) {
      pushesToSkip--;
      return;
    }
    pushesToSkip = stride - 1;
    phase = 0;
    long imaginaryRow = outputs.advance();
    long realRow = outputs.advance();
    Convolution.complex(inputs, newestAge, taps, realRow, imaginaryRow);
  }

  long memoryBytes() {
    return inputs.memoryBytes() + outputs.memoryBytes() + 2L * real.memoryBytes();
  }

  void reset() {
    inputs.reset();
    outputs.reset();
    pushesToSkip = 0;
    phase = 0;
    interpolated = false;
  }

  private void interpolate() {
    if (interpolated) {
      return;
    }
    if (phase == 0) {
      // This sample is one of the FIR's own: the middle one of those that the taps span.
      int realAge = outputs.length() / 2;
      outputs.read(realAge, real);
      outputs.read(realAge + 1, imaginary);
    } else {
      Convolution.complex(
          outputs, 0, interpolationTaps[phase], real.address(), imaginary.address());
    }
    interpolated = true;
  }
}
