package dev.trough.core.filter;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import java.lang.ref.Reference;
import java.util.List;

/**
 * Causal second-order sections in series. Each is a state-variable filter whose low-pass state is
 * kept relative to the last input, so float32 suffices with low corners and large offsets. A
 * channel starts as if its first value had always been there, and starts afresh after a NaN.
 */
public final class BiquadCascade implements Stage {
  /** The rows of a section: its last input, its band-pass state and its low-pass state. */
  private static final int ROWS_PER_SECTION = 3;

  /** A transient has fallen by 60 dB after this many time constants. */
  private static final double SETTLING_TIME_CONSTANTS = 6.9;

  /** A section's coefficients, as the kernels use them. */
  record Gains(float corner, float feedback, float input, float band, float low) {
    static Gains of(Biquad section) {
      double corner = section.warpedCorner;
      return new Gains(
          (float) corner,
          (float) (1 / (1 + corner * (corner + section.damping))),
          (float) section.low,
          (float) (section.band - section.high * section.damping),
          (float) (section.low - section.high));
    }
  }

  private final Gains[] sections;
  private final Rows state;
  private final Frame output;
  private final int warmUpSamples;

  public BiquadCascade(int channels, List<Biquad> design) {
    sections = design.stream().map(Gains::of).toArray(Gains[]::new);
    state = new Rows(ROWS_PER_SECTION * sections.length, FirStage.checkChannels(channels));
    output = new Frame(channels);
    double slowest = design.stream().mapToDouble(Biquad::timeConstantSamples).max().orElse(0);
    warmUpSamples = (int) Math.ceil(SETTLING_TIME_CONSTANTS * slowest);
    reset();
  }

  /** Returns the output, which holds until the next push. */
  public Frame push(Frame input) {
    output.copyFrom(input);
    return filter();
  }

  /** Filters a block of interleaved frames. The output may be the input array. */
  public void process(float[] input, float[] filtered, int frames) {
    int channels = output.channels();
    FirStage.checkBlock(input, frames, channels);
    FirStage.checkBlock(filtered, frames, channels);
    for (int offset = 0; offset < frames * channels; offset += channels) {
      output.copyFrom(input, offset);
      filter().copyTo(filtered, offset);
    }
  }

  private Frame filter() {
    try {
      for (int section = 0; section < sections.length; section++) {
        long rows = state.address(ROWS_PER_SECTION * section);
        if (Simd.ENABLED) {
          BiquadVectors.filter(sections[section], rows, state.rowBytes(), output.address());
        } else {
          filter(sections[section], rows, state.rowBytes(), output.address());
        }
      }
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(this);
    }
    return output;
  }

  private static void filter(Gains gains, long rows, int rowBytes, long signal) {
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      long lastInput = rows + lane;
      long bandState = lastInput + rowBytes;
      long lowState = bandState + rowBytes;
      float input = getFloat(signal + lane);
      float drive = input - getFloat(lastInput) - getFloat(lowState);
      float stored = getFloat(bandState);
      if (!Float.isFinite(drive)) {
        drive = 0;
        stored = 0;
      }
      float band = (drive * gains.corner() + stored) * gains.feedback();
      float low = band * gains.corner() - drive;
      putFloat(lastInput, input);
      putFloat(bandState, band + band - stored);
      putFloat(lowState, low + low + drive);
      putFloat(signal + lane, band * gains.band() + low * gains.low() + input * gains.input());
    }
  }

  /** None that is fixed: the phase depends on frequency. */
  @Override
  public int delaySamples() {
    return 0;
  }

  /** Until a transient has fallen by 60 dB. */
  @Override
  public int warmUpSamples() {
    return warmUpSamples;
  }

  @Override
  public long memoryBytes() {
    return state.memoryBytes() + output.memoryBytes();
  }

  @Override
  public void reset() {
    for (int row = 0; row < state.count(); row++) {
      state.fill(row, Float.NaN);
    }
  }
}
