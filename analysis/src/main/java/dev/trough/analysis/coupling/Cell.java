package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Statistics;
import org.hipparchus.special.Erf;

/**
 * One frequency pair of a comodulogram.
 *
 * @param preferredPhase where the amplitude is highest, in radians: 0 is the peak, π the trough
 */
public record Cell(
    CouplingGrid.Pair pair, Score canolty, Score tort, Score ozkurt, double preferredPhase) {
  public Score score(Measure measure) {
    return switch (measure) {
      case CANOLTY -> canolty;
      case TORT -> tort;
      case OZKURT -> ozkurt;
    };
  }

  /** A measure's value, its z-score among the surrogates, and its uncorrected p. */
  public record Score(double value, double z, double p) {
    /**
     * Chance coupling is skewed, so a normal tail of z would call far too much significant. Its
     * power is exponential, and a power over the mean of n independent ones follows F(2, 2n). The
     * normal tail still has to agree, so that p is never small where z is.
     */
    static Score of(double value, double[] surrogates, double powerRatio, double independent) {
      double z = (value - Statistics.mean(surrogates)) / Statistics.standardDeviation(surrogates);
      double skewedTail = Math.pow(1 + powerRatio / independent, -independent);
      return new Score(value, z, Math.max(skewedTail, normalTail(z)));
    }

    /** With the thesis's p. */
    Score byNormalTail() {
      return new Score(value, z, normalTail(z));
    }

    private static double normalTail(double z) {
      return Double.isFinite(z) ? Erf.erfc(z / Math.sqrt(2)) / 2 : Double.NaN;
    }
  }
}
