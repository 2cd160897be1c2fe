package dev.trough.analysis.numeric;

import java.util.Arrays;

/**
 * Changes a signal's rate by any ratio, with a Blackman-windowed sinc. The gain is flat to 0.8 of
 * the lower Nyquist frequency and 74 dB down from that frequency on. Nothing shifts in time.
 */
public final class Resampling {
  private static final double CUTOFF_CYCLES_PER_SAMPLE = 0.45;
  private static final int HALF_WIDTH_SAMPLES = 28;
  private static final int STEPS_PER_SAMPLE = 512;
  private static final double[] KERNEL = kernel();

  private Resampling() {}

  /** Output sample n lies at {@code n / toHz} seconds. The ends hold their edge values. */
  public static double[] resample(double[] signal, double fromHz, double toHz) {
    if (fromHz == toHz) {
      return signal.clone();
    }
    double stretch = Math.max(1, fromHz / toHz);
    double[] result = new double[(int) Math.ceil(signal.length * toHz / fromHz)];
    Arrays.setAll(result, n -> valueAt(signal, n * fromHz / toHz, stretch));
    return result;
  }

  private static double valueAt(double[] signal, double position, double stretch) {
    double reach = HALF_WIDTH_SAMPLES * stretch;
    double stepsPerInput = STEPS_PER_SAMPLE / stretch;
    int last = (int) Math.floor(position + reach);
    double sum = 0;
    double weights = 0;
    for (int i = (int) Math.ceil(position - reach); i <= last; i++) {
      double offset = Math.abs(i - position) * stepsPerInput;
      int step = (int) offset;
      double weight = KERNEL[step] + (offset - step) * (KERNEL[step + 1] - KERNEL[step]);
      sum += weight * signal[Math.max(0, Math.min(i, signal.length - 1))];
      weights += weight;
    }
    return sum / weights;
  }

  private static double[] kernel() {
    int steps = HALF_WIDTH_SAMPLES * STEPS_PER_SAMPLE;
    double[] kernel = new double[steps + 2];
    kernel[0] = 1;
    for (int step = 1; step < steps; step++) {
      double angle = 2 * Math.PI * CUTOFF_CYCLES_PER_SAMPLE * step / STEPS_PER_SAMPLE;
      double turn = Math.PI * step / steps;
      double blackman = 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
      kernel[step] = Math.sin(angle) / angle * blackman;
    }
    return kernel;
  }
}
