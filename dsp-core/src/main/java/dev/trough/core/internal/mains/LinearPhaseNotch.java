package dev.trough.core.internal.mains;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.filter.Windows;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.DelayLine;
import java.util.Arrays;

/**
 * Removes mains and its harmonics without touching the phase of anything else. Eight times a second
 * it measures each line's amplitude and phase over the 1.5 s around, and it subtracts the sines,
 * fading from one measurement to the next.
 */
public final class LinearPhaseNotch implements Stage {
  private static final double REACH_SECONDS = 0.75;
  private static final double HOP_SECONDS = 0.125;
  private static final double SIDE_LOBE_DB = 70;

  private final int hop;
  private final int reach;
  private final float[][] measuringTaps;
  private final float[][] synthesisTaps;
  private final DelayLine history;

  /** The real and imaginary part of each line, for the latest two measurements. */
  private final DelayLine lines;

  private final Frame mains;
  private final Frame output;
  private int phase;

  public LinearPhaseNotch(int channels, double rateHz, double mainsHz) {
    hop = (int) Math.ceil(HOP_SECONDS * rateHz);
    reach = (int) Math.ceil(REACH_SECONDS * rateHz);
    double[] angles =
        Arrays.stream(Mains.linesHz(rateHz, mainsHz))
            .map(hz -> 2 * Math.PI * hz / rateHz)
            .toArray();
    double[] window = Windows.kaiser(2 * reach + 1, SIDE_LOBE_DB);
    measuringTaps =
        Arrays.stream(angles).mapToObj(angle -> measuring(window, angle)).toArray(float[][]::new);
    synthesisTaps = synthesis(angles, hop);
    history = new DelayLine(Math.max(window.length, reach + hop + 1), channels);
    lines = new DelayLine(Math.max(1, 4 * angles.length), channels);
    mains = new Frame(channels);
    output = new Frame(channels);
  }

  /** Returns the cleaned input of {@link #delaySamples()} ago, which holds until the next push. */
  public Frame push(Frame input) {
    history.push(input);
    if (phase == 0) {
      for (int line = measuringTaps.length - 1; line >= 0; line--) {
        long imaginary = lines.advance();
        long real = lines.advance();
        Convolution.complex(history, 0, measuringTaps[line], real, imaginary);
      }
    }
    Convolution.real(lines, 0, synthesisTaps[phase], mains.address());
    phase = phase + 1 == hop ? 0 : phase + 1;
    history.read(reach + hop, output);
    Arithmetic.subtract(output, mains, output);
    return output;
  }

  /** A windowed complex sine that is blind to offset and to drift. */
  private static float[] measuring(double[] window, double radiansPerSample) {
    double area = Arrays.stream(window).sum();
    double[] real = new double[window.length];
    double[] imaginary = new double[window.length];
    double offsetLeak = 0;
    double driftLeak = 0;
    double spread = 0;
    for (int tap = 0; tap < window.length; tap++) {
      int lag = tap - window.length / 2;
      real[tap] = 2 * window[tap] / area * Math.cos(radiansPerSample * lag);
      imaginary[tap] = 2 * window[tap] / area * Math.sin(radiansPerSample * lag);
      offsetLeak += real[tap];
      driftLeak += imaginary[tap] * lag;
      spread += window[tap] * lag * lag;
    }
    for (int tap = 0; tap < window.length; tap++) {
      int lag = tap - window.length / 2;
      real[tap] -= offsetLeak * window[tap] / area;
      imaginary[tap] -= driftLeak * window[tap] * lag / spread;
    }
    return Convolution.interleaved(real, imaginary);
  }

  private static float[][] synthesis(double[] angles, int hop) {
    float[][] taps = new float[hop][4 * angles.length];
    for (int phase = 0; phase < hop; phase++) {
      int row = 0;
      for (int sinceCentre : new int[] {phase - hop, phase}) {
        double fade = 1 - Math.abs(sinceCentre) / (double) hop;
        for (double angle : angles) {
          taps[phase][row++] = (float) (fade * Math.cos(angle * sinceCentre));
          taps[phase][row++] = (float) (-fade * Math.sin(angle * sinceCentre));
        }
      }
    }
    return taps;
  }

  @Override
  public int delaySamples() {
    return reach + hop;
  }

  @Override
  public int warmUpSamples() {
    return 2 * delaySamples();
  }

  @Override
  public long memoryBytes() {
    return history.memoryBytes() + lines.memoryBytes() + mains.memoryBytes() + output.memoryBytes();
  }

  @Override
  public void reset() {
    history.reset();
    lines.reset();
    phase = 0;
  }
}
