package dev.trough.bridge.run;

import java.util.Locale;

/**
 * One pulse, or one opportunity that was withheld: a row of {@code triggers.tsv}.
 *
 * @param onsetSeconds when the stimulus fell, or would have, on the run's timeline; latency
 *     included
 * @param sample the amplifier's newest sample that the decision rested on
 * @param trial counted from 1; a withheld trial is tried again under its number
 * @param block counted from 1
 * @param pulse its place in a train, from 1
 * @param reason why it was withheld, or what went wrong with it; otherwise empty
 * @param targetDegrees NaN where no phase was aimed at
 */
public record TriggerRow(
    double onsetSeconds,
    long sample,
    int trial,
    int block,
    String condition,
    int code,
    int pulse,
    Outcome outcome,
    String reason,
    double targetDegrees,
    Estimate estimate,
    Timing timing) {
  /** What became of it. */
  public enum Outcome {
    SENT,
    SHAM,
    DRY_RUN,
    WITHHELD;

    /** As in the table. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The trigger signal at the decision. The phase is that forecast for the onset. */
  public record Estimate(double degrees, double amplitudeMicrovolts, double confidence) {}

  /**
   * By the host's clock: when the sample was read, the decision made, and the pulse sent or
   * withheld.
   */
  public record Timing(long readNanos, long decidedNanos, long leftNanos) {}
}
