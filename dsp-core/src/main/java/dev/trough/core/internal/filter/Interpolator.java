package dev.trough.core.internal.filter;

import dev.trough.core.Frame;

/** Raises the rate by a whole factor with a polyphase FIR. Only the outputs asked for cost time. */
public final class Interpolator extends FirStage {
  private final float[][] phases;
  private final int delayOutputSamples;
  private final Frame output;

  /** Takes a low-pass designed at the output rate, with unit gain. */
  public Interpolator(int channels, int factor, double[] taps) {
    super(Math.ceilDiv(taps.length, factor), channels, 1);
    phases = new float[factor][history.length()];
    for (int tap = 0; tap < taps.length; tap++) {
      phases[tap % factor][tap / factor] = (float) (taps[tap] * factor);
    }
    delayOutputSamples = (taps.length - 1) / 2;
    output = new Frame(channels);
  }

  public void push(Frame input) {
    history.push(input);
  }

  /** One of the outputs, 0 to factor − 1, of the latest push. It holds until the next call. */
  public Frame output(int phase) {
    Convolution.real(history, 0, phases[phase], output.address());
    return output;
  }

  /** The exact delay, which {@link #delaySamples()} rounds down to whole inputs. */
  public int delayOutputSamples() {
    return delayOutputSamples;
  }

  @Override
  public int delaySamples() {
    return delayOutputSamples / phases.length;
  }
}
