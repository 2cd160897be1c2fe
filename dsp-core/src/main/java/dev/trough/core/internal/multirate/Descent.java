package dev.trough.core.internal.multirate;

import dev.trough.core.filter.FirDesign;
import java.util.ArrayList;
import java.util.List;

/**
 * The plan of a chain of decimators. Lengths and delays are in samples of its input.
 *
 * <p>The band filters undo any droop, so a decimator need only stop aliases. The Dolph-Chebyshev
 * window does that with the fewest taps: under half as many as a flat low-pass.
 */
record Descent(double inputRateHz, List<Step> steps) {
  /** How much weaker an alias comes out than any frequency that is kept: 80 dB. */
  private static final double ALIAS_RATIO = 1e4;

  /** One decimator, whose input samples are {@code spacing} samples of the chain's input apart. */
  record Step(int spacing, int factor, double[] lowPass) {
    /**
     * The sums that give a period's outputs. The low-pass is added up over each run of {@code
     * factor} inputs, which turns differences between neighbouring inputs into differences between
     * neighbouring outputs.
     */
    List<Sum> sums(int periodSamples) {
      double[] taps = new double[lowPass.length + factor - 1];
      for (int tap = 0; tap < lowPass.length; tap++) {
        for (int shift = 0; shift < factor; shift++) {
          taps[tap + shift] += lowPass[tap];
        }
      }
      List<Sum> sums = new ArrayList<>();
      for (int end = factor; end <= periodSamples / spacing; end += factor) {
        sums.add(new Sum(end - 1, taps));
      }
      return sums;
    }
  }

  static Descent from(double rateHz) {
    return new Descent(rateHz, List.of());
  }

  /** The largest whole factor that leaves at least this rate; 1 if there is none. */
  int roomTo(double leastRateHz) {
    return (int) Math.max(1, rateHz() / leastRateHz);
  }

  /** Goes on by one step, keeping aliases away from 0 to {@code keepHz}. */
  Descent by(int factor, double keepHz) {
    if (factor == 1) {
      return this;
    }
    double keep = keepHz / rateHz();
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(factor(), factor, chebyshevWindow(keep, 1.0 / factor - keep)));
    return new Descent(inputRateHz, longer);
  }

  int factor() {
    return steps.isEmpty() ? 1 : steps.getLast().spacing * steps.getLast().factor;
  }

  double rateHz() {
    return inputRateHz / factor();
  }

  int delaySamples() {
    int delay = 0;
    for (Step step : steps) {
      delay += step.lowPass.length / 2 * step.spacing;
    }
    return delay;
  }

  double gain(double frequencyHz) {
    double gain = 1;
    for (Step step : steps) {
      gain *= FirDesign.gain(step.lowPass, frequencyHz * step.spacing / inputRateHz);
    }
    return gain;
  }

  /** Its gain at f cycles a sample is Tₙ(cos πf / cos π·stop), scaled to 1 at DC. */
  private static double[] chebyshevWindow(double keep, double stop) {
    double edge = Math.cos(Math.PI * stop);
    int half = (int) Math.ceil(acosh(ALIAS_RATIO) / acosh(Math.cos(Math.PI * keep) / edge) / 2);
    int length = 2 * half + 1;
    double[] spectrum = new double[length];
    for (int bin = 0; bin < length; bin++) {
      double x = Math.cos(Math.PI * (bin - half) / length) / edge;
      spectrum[bin] = x > 1 ? Math.cosh(2 * half * acosh(x)) : Math.cos(2 * half * Math.acos(x));
    }
    double[] taps = new double[length];
    for (int lag = 0; lag <= half; lag++) {
      // The transform of a symmetric sequence is its own inverse.
      double tap = FirDesign.gain(spectrum, (double) lag / length) / (length * spectrum[half]);
      taps[half - lag] = tap;
      taps[half + lag] = tap;
    }
    return taps;
  }

  private static double acosh(double x) {
    return Math.log(x + Math.sqrt(x * x - 1));
  }
}
