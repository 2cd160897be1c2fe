package dev.trough.sim.accuracy;

import dev.trough.core.Band;
import dev.trough.fixtures.PlainMss;

/** A band's true phase at any moment, by a zero-phase filter that shares no code with the core. */
public final class ExactPhase {
  private final double[] radians;
  private final double rateHz;

  public ExactPhase(double[] microvolts, double rateHz, Band band) {
    this.rateHz = rateHz;
    double[][] wave = PlainMss.analytic(microvolts, rateHz, band.lowHz(), band.highHz());
    radians = new double[microvolts.length];
    for (int sample = 0; sample < radians.length; sample++) {
      radians[sample] = Math.atan2(wave[1][sample], wave[0][sample]);
    }
  }

  public double radiansAt(double seconds) {
    int before = Math.min((int) (seconds * rateHz), radians.length - 2);
    double turn = Math.IEEEremainder(radians[before + 1] - radians[before], Math.TAU);
    return radians[before] + (seconds * rateHz - before) * turn;
  }
}
