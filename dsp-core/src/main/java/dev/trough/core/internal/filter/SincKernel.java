package dev.trough.core.internal.filter;

import java.util.function.DoubleUnaryOperator;

/** A windowed sinc, tabulated, that reads a signal between its samples or at another rate. */
public final class SincKernel {
  private static final int STEPS_PER_SAMPLE = 512;

  private final int reach;
  private final double[] table;

  /**
   * Tabulates one side.
   *
   * @param reach how many samples it spans on either side
   * @param window the taper, from 0 at the centre to π at the reach
   */
  private SincKernel(int reach, double cutoffCyclesPerSample, DoubleUnaryOperator window) {
    this.reach = reach;
    int steps = reach * STEPS_PER_SAMPLE;
    table = new double[steps + 2];
    table[0] = 1;
    for (int step = 1; step < steps; step++) {
      table[step] =
          sinc(2 * Math.PI * cutoffCyclesPerSample * step / STEPS_PER_SAMPLE)
              * window.applyAsDouble(Math.PI * step / steps);
    }
  }

  /** 74 dB down beyond its transition. With a cut-off of 0.5 it passes through every sample. */
  public static SincKernel blackman(int reach, double cutoffCyclesPerSample) {
    return new SincKernel(
        reach,
        cutoffCyclesPerSample,
        turn -> 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn));
  }

  /** Sharper for its reach, with more ripple. It passes through every sample. */
  public static SincKernel lanczos(int reach) {
    return new SincKernel(reach, 0.5, SincKernel::sinc);
  }

  /**
   * The weight of a sample this far away. Divide a sum by its weights, or an offset will ripple.
   */
  public double weight(double distanceSamples) {
    return tabulated(Math.min(Math.abs(distanceSamples), reach) * STEPS_PER_SAMPLE);
  }

  /**
   * The value at a position. Beyond its ends the signal holds its edge values.
   *
   * @param stretch how many times the rate is being lowered; 1 if it is not
   */
  public double valueAt(double[] signal, double position, double stretch) {
    double stepsPerInput = STEPS_PER_SAMPLE / stretch;
    int last = (int) Math.floor(position + reach * stretch);
    double sum = 0;
    double weights = 0;
    for (int i = (int) Math.ceil(position - reach * stretch); i <= last; i++) {
      double weight = tabulated(Math.abs(i - position) * stepsPerInput);
      sum += weight * signal[Math.max(0, Math.min(i, signal.length - 1))];
      weights += weight;
    }
    return sum / weights;
  }

  private double tabulated(double steps) {
    int step = (int) steps;
    return table[step] + (steps - step) * (table[step + 1] - table[step]);
  }

  private static double sinc(double angle) {
    return Math.sin(angle) / angle;
  }
}
