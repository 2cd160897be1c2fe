package dev.trough.analysis.spikes;

import java.util.Arrays;

/** An epoch at 1 kHz, turned so that its spike points up: one value for each millisecond. */
final class Waveform {
  static final double RATE_HZ = 1000;
  static final int BEFORE_MILLIS = 200;
  static final int AFTER_MILLIS = 400;
  static final int LENGTH = BEFORE_MILLIS + AFTER_MILLIS + 1;

  private static final int PEAK_REACH_MILLIS = 20;
  private static final double RISE_FROM = 0.2;
  private static final double RISE_TO = 0.8;

  private final double[] microvolts;
  private final int peak;

  Waveform(double[] microvolts) {
    this.microvolts = microvolts;
    peak = highest(microvolts, BEFORE_MILLIS, PEAK_REACH_MILLIS);
  }

  static int highest(double[] values, int centre, int reach) {
    int best = centre;
    for (int index = centre - reach; index <= centre + reach; index++) {
      best = values[index] > values[best] ? index : best;
    }
    return best;
  }

  double amplitude() {
    return microvolts[peak];
  }

  /** At half the amplitude; NaN if the epoch ends first. */
  double widthMillis() {
    return crossing(0.5, 1) - crossing(0.5, -1);
  }

  double slopeMicrovoltsPerMilli() {
    return (RISE_TO - RISE_FROM) * amplitude() / (crossing(RISE_TO, -1) - crossing(RISE_FROM, -1));
  }

  /** The area between the zero crossings, or the epoch's ends where there is none. */
  double energyMicrovoltSeconds() {
    if (!(amplitude() > 0)) {
      return Double.NaN;
    }
    int from = Math.max(0, firstAtOrBelow(0, -1) + 1);
    return Arrays.stream(microvolts, from, firstAtOrBelow(0, 1)).sum() / RATE_HZ;
  }

  /** When the waveform falls to a share of its amplitude, going one way from the peak. */
  private double crossing(double share, int direction) {
    double level = share * amplitude();
    int outside = firstAtOrBelow(level, direction);
    if (!(amplitude() > 0) || outside < 0 || outside >= LENGTH) {
      return Double.NaN;
    }
    double inside = microvolts[outside - direction];
    return outside - direction * (level - microvolts[outside]) / (inside - microvolts[outside]);
  }

  private int firstAtOrBelow(double level, int direction) {
    int index = peak;
    while (index >= 0 && index < LENGTH && microvolts[index] > level) {
      index += direction;
    }
    return index;
  }
}
