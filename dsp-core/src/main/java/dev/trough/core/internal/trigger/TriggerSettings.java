package dev.trough.core.internal.trigger;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;

/**
 * A rule and its limits.
 *
 * @param band whose phase a phase rule follows
 * @param minConfidence the least expected cosine of the phase error at which to fire
 * @param rigLatencyMillis from a sample's instant to the stimulus; a phase rule fires this early
 */
public record TriggerSettings(
    TriggerRule rule,
    Band band,
    double minConfidence,
    double refractoryMillis,
    int maxPerMinute,
    double rigLatencyMillis) {
  public static final double DEFAULT_CONFIDENCE = 0.6;
  public static final int DEFAULT_REFRACTORY_MILLIS = 200;
  public static final int DEFAULT_MAX_PER_MINUTE = 240;

  private static final int LONGEST_REFRACTORY_MILLIS = 3_600_000;
  private static final int MOST_PER_MINUTE = 6_000;
  private static final int LONGEST_RIG_LATENCY_MILLIS = 500;

  public TriggerSettings {
    requireWithin("the trigger confidence", minConfidence, 0, 1);
    requireWithin("the refractory period in ms", refractoryMillis, 0, LONGEST_REFRACTORY_MILLIS);
    requireWithin("the ceiling of triggers a minute", maxPerMinute, 1, MOST_PER_MINUTE);
    requireWithin("the rig's latency in ms", rigLatencyMillis, 0, LONGEST_RIG_LATENCY_MILLIS);
  }

  public static TriggerSettings of(TriggerRule rule, Band band) {
    return new TriggerSettings(
        rule, band, DEFAULT_CONFIDENCE, DEFAULT_REFRACTORY_MILLIS, DEFAULT_MAX_PER_MINUTE, 0);
  }

  private static void requireWithin(String setting, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          setting + " cannot be " + value + "; choose from " + least + " to " + most);
    }
  }
}
