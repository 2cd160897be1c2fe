package dev.trough.analysis.exponent;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.stretch.Span;

/** Where the two windows of a trial lie, in seconds from its event, and how they are compared. */
public record TrialSettings(
    double baselineStartSeconds,
    double activationStartSeconds,
    double windowSeconds,
    int permutations,
    double alpha,
    long seed) {
  public static final TrialSettings PUBLISHED = new TrialSettings(-0.5, 0.15, 0.5, 1000, 0.05, 1);

  private static final int FEWEST_PERMUTATIONS = 100;
  private static final int MOST_PERMUTATIONS = 1_000_000;

  public TrialSettings {
    if (permutations < FEWEST_PERMUTATIONS || permutations > MOST_PERMUTATIONS) {
      throw new BadInputException(
          permutations + " permutations are out of range; give 100 to 1000000");
    }
  }

  int windowSamples(double rateHz) {
    return (int) Math.round(windowSeconds * rateHz);
  }

  Span baseline(int event, double rateHz) {
    return window(event, baselineStartSeconds, rateHz);
  }

  Span activation(int event, double rateHz) {
    return window(event, activationStartSeconds, rateHz);
  }

  /** Both windows and what lies between them. */
  Span whole(int event, double rateHz) {
    Span baseline = baseline(event, rateHz);
    Span activation = activation(event, rateHz);
    return new Span(
        Math.min(baseline.start(), activation.start()), Math.max(baseline.end(), activation.end()));
  }

  private Span window(int event, double startSeconds, double rateHz) {
    int start = event + (int) Math.round(startSeconds * rateHz);
    return new Span(start, start + windowSamples(rateHz));
  }
}
