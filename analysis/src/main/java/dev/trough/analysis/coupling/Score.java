package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Statistics;

/** A measure's value, its z-score among the surrogates, and its uncorrected p. */
public record Score(double value, double z, double p) {
  /**
   * Chance coupling is skewed, so a normal tail of z would call far too much significant. Its power
   * is exponential, and a power over the mean of n independent ones follows F(2, 2n).
   */
  static Score of(double value, double[] surrogates, double powerRatio, double independent) {
    double z = (value - Statistics.mean(surrogates)) / Statistics.standardDeviation(surrogates);
    return new Score(value, z, Math.pow(1 + powerRatio / independent, -independent));
  }
}
