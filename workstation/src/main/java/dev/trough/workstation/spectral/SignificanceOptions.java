package dev.trough.workstation.spectral;

import dev.trough.core.internal.Ranges;
import picocli.CommandLine.Option;

/** The options of any test by chance. */
final class SignificanceOptions {
  private static final double LOWEST_LEVEL = 1e-4;
  private static final double HIGHEST_LEVEL = 0.5;

  @Option(
      names = "--significance",
      paramLabel = "P",
      defaultValue = "0.05",
      description = "The chance of a false finding, after Bonferroni's correction. Default: 0.05.")
  private double level;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The same seed gives the same result. Default: 1.")
  private long seed;

  double level() {
    return Ranges.within("--significance", level, LOWEST_LEVEL, HIGHEST_LEVEL);
  }

  long seed() {
    return seed;
  }
}
