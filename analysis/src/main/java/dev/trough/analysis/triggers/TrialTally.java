package dev.trough.analysis.triggers;

import dev.trough.analysis.report.Text;
import dev.trough.core.internal.trigger.PhaseSpread;
import java.util.List;
import java.util.stream.Stream;

/** How often trials came, and how far their true phases lay from their targets. */
public final class TrialTally {
  static final List<String> COLUMNS =
      List.of("minutes", "trials", "per_minute", "scored", "bias_deg", "sd_deg");

  private final PhaseSpread errors = new PhaseSpread();
  private double minutes;
  private long trials;

  public static TrialTally of(List<Stimulation> recordings) {
    TrialTally tally = new TrialTally();
    recordings.forEach(tally::add);
    return tally;
  }

  public TrialTally add(Stimulation recording) {
    return add(recording.seconds(), recording.trials());
  }

  TrialTally add(double seconds, List<LoggedTrigger> firstPulses) {
    minutes += seconds / 60;
    trials += firstPulses.size();
    firstPulses.forEach(trial -> errors.add(trial.errorRadians()));
    return this;
  }

  double minutes() {
    return minutes;
  }

  long trials() {
    return trials;
  }

  double perMinute() {
    return (double) trials / minutes;
  }

  double biasDegrees() {
    return errors.meanDegrees();
  }

  /** One trial has no spread. */
  double sdDegrees() {
    return errors.count() < 2 ? Double.NaN : errors.sdDegrees();
  }

  /** A row of a table whose columns end with {@link #COLUMNS}. */
  Object[] rowAfter(List<?> first) {
    return Stream.concat(
            first.stream(),
            Stream.of(minutes, trials, perMinute(), errors.count(), biasDegrees(), sdDegrees()))
        .toArray();
  }

  static List<String> columnsAfter(List<String> first) {
    return Stream.concat(first.stream(), COLUMNS.stream()).toList();
  }

  /** For the terminal. */
  public String line() {
    String rate = Text.format("%d trials in %.1f min, %.1f a minute", trials, minutes, perMinute());
    return Double.isNaN(sdDegrees())
        ? rate
        : rate
            + Text.format(
                "; true phase of %d against its target: %+.0f°, SD %.0f°",
                errors.count(), biasDegrees(), sdDegrees());
  }
}
