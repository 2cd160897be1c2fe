package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Decimator;
import java.util.function.Consumer;

/**
 * A decimator whose k-th output describes input k × factor. It hands on nothing until its filter's
 * centre has reached the first input, and makes up for that when it is flushed.
 */
public final class CentredDecimator implements Stage {
  private final Decimator decimator;
  private final int factor;
  private final int delaySamples;
  private long inputs;
  private long outputs;
  private int outputsToSkip;

  /** Takes an odd number of symmetric taps. */
  public CentredDecimator(int channels, int factor, double[] taps) {
    decimator = new Decimator(channels, factor, taps);
    this.factor = factor;
    delaySamples = taps.length / 2;
  }

  public void push(Frame input, Consumer<Frame> output) {
    if (inputs++ == 0) {
      outputsToSkip = Math.ceilDiv(delaySamples, factor);
      for (int lead = outputsToSkip * factor - delaySamples; lead > 0; lead--) {
        filter(input, output);
      }
    }
    filter(input, output);
  }

  /** Hands on the outputs still owed, as if {@code last} went on for ever. */
  public void flush(Frame last, Consumer<Frame> output) {
    while (outputs < Math.ceilDiv(inputs, factor)) {
      filter(last, output);
    }
  }

  private void filter(Frame input, Consumer<Frame> output) {
    if (!decimator.push(input)) {
      return;
    }
    if (outputsToSkip > 0) {
      outputsToSkip--;
    } else {
      outputs++;
      output.accept(decimator.output());
    }
  }

  @Override
  public int delaySamples() {
    return delaySamples;
  }

  @Override
  public int warmUpSamples() {
    return decimator.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return decimator.memoryBytes();
  }

  @Override
  public void reset() {
    decimator.reset();
    inputs = 0;
    outputs = 0;
  }
}
