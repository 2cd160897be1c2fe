package dev.trough.core.internal.multirate;

import dev.trough.core.filter.FirDesign;
import java.util.ArrayList;
import java.util.List;

/** The plan of a chain of decimators. Lengths and delays are in samples of its input. */
record Descent(double inputRateHz, List<Step> steps) {
  private static final double ALIAS_ATTENUATION_DB = 80;

  /** Larger factors would need delay lines that no longer fit the fastest cache. */
  private static final int LARGEST_FACTOR = 8;

  /** Early steps leave this much for the last, so that the chain ends near the rate asked for. */
  private static final int LAST_FACTOR = 4;

  /** One decimator, whose input samples are {@code spacing} samples of the chain's input apart. */
  record Step(int spacing, int factor, double[] lowPass) {
    /**
     * The low-pass, summed over each run of {@code factor} inputs. That turns differences between
     * neighbouring inputs into differences between neighbouring outputs.
     */
    double[] tapsForDifferences() {
      double[] taps = new double[lowPass.length + factor - 1];
      for (int tap = 0; tap < lowPass.length; tap++) {
        for (int shift = 0; shift < factor; shift++) {
          taps[tap + shift] += lowPass[tap];
        }
      }
      return taps;
    }
  }

  static Descent from(double rateHz) {
    return new Descent(rateHz, List.of());
  }

  /** Goes on as far as whole factors allow, keeping aliases away from 0 to {@code keepHz}. */
  Descent downTo(double leastRateHz, double keepHz) {
    int room = (int) (rateHz() / leastRateHz);
    if (room < 2) {
      return this;
    }
    int factor = room < 2 * LAST_FACTOR ? room : Math.min(room / LAST_FACTOR, LARGEST_FACTOR);
    double stopHz = rateHz() / factor - keepHz;
    List<Step> longer = new ArrayList<>(steps);
    longer.add(
        new Step(
            factor(), factor, FirDesign.lowPass(rateHz(), keepHz, stopHz, ALIAS_ATTENUATION_DB)));
    return new Descent(inputRateHz, longer).downTo(leastRateHz, keepHz);
  }

  List<Step> stepsAfter(Descent beginning) {
    return steps.subList(beginning.steps.size(), steps.size());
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
}
