package dev.trough.core.internal.mss;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Weights;

/**
 * What the MSS is: gamma power times a weight of the delta phase.
 *
 * @param sigmaSquared the variance of the weighting Gaussian, in rad²
 */
public record MssModel(Band delta, Band gamma, Weights weights, double sigmaSquared) {
  public static final int BINS = 12;
  public static final double BIN_RADIANS = 2 * Math.PI / BINS;
  public static final MssModel THESIS = new MssModel(Band.DELTA, Band.GAMMA, Weights.STEPS, 2.5);

  private static final double MIN_SIGMA_SQUARED = 0.01;
  private static final double MAX_SIGMA_SQUARED = 1000;

  public MssModel {
    if (!(sigmaSquared >= MIN_SIGMA_SQUARED && sigmaSquared <= MAX_SIGMA_SQUARED)) {
      throw new BadInputException(
          "a sigma squared of " + sigmaSquared + " is out of range; give 0.01 to 1000");
    }
  }

  /** The weight at any phase, where 0 is the delta peak and π the trough. */
  public double weight(double phaseRadians) {
    double turns = phaseRadians / (2 * Math.PI);
    double withinTurn = turns - Math.floor(turns);
    return weights == Weights.SMOOTH
        ? gaussian(2 * Math.PI * withinTurn)
        : binWeight(Math.min((int) (withinTurn * BINS), BINS - 1));
  }

  double binWeight(int bin) {
    return (gaussian(bin * BIN_RADIANS) + gaussian((bin + 1) * BIN_RADIANS)) / 2;
  }

  double gaussian(double phaseRadians) {
    double fromTrough = phaseRadians - Math.PI;
    return Math.exp(-fromTrough * fromTrough / (2 * sigmaSquared))
        / Math.sqrt(2 * Math.PI * sigmaSquared);
  }
}
