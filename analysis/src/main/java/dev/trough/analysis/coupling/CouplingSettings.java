package dev.trough.analysis.coupling;

import dev.trough.core.BadInputException;

/**
 * How coupling is tested.
 *
 * @param surrogates the number of time lags
 * @param alpha the chance of any false finding in one comodulogram
 * @param asPublished whether p is the normal tail of z, and the fast rhythm lies at the grid's
 *     maximum
 */
public record CouplingSettings(int surrogates, double alpha, long seed, boolean asPublished) {
  public static final CouplingSettings PUBLISHED = new CouplingSettings(200, 0.05, 1);

  private static final int FEWEST_SURROGATES = 10;
  private static final int MOST_SURROGATES = 10_000;

  public CouplingSettings {
    if (surrogates < FEWEST_SURROGATES || surrogates > MOST_SURROGATES) {
      throw new BadInputException(surrogates + " surrogates are out of range; give 10 to 10000");
    }
  }

  public CouplingSettings(int surrogates, double alpha, long seed) {
    this(surrogates, alpha, seed, false);
  }

  public CouplingSettings followingTheThesis(boolean toTheLetter) {
    return new CouplingSettings(surrogates, alpha, seed, toTheLetter);
  }

  /** Shares the chance of a false finding among several channels. */
  public CouplingSettings sharedBy(int channels) {
    return new CouplingSettings(surrogates, alpha / channels, seed, asPublished);
  }
}
