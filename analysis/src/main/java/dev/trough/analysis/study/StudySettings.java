package dev.trough.analysis.study;

import dev.trough.core.BadInputException;
import java.util.List;

/**
 * The choices of the MSS study, beyond those of the pipeline.
 *
 * @param sites the channels of the spectrum and the event-locked MSS; empty for the occipital ones
 * @param trimSeconds left out at both ends of each unbroken stretch
 * @param windowZ a trough whose gamma power has a higher z-score is a spike window
 * @param peakZ a run of the MSS with a higher z-score is a peak
 * @param events the markers to lock to; empty for the most frequent ones
 */
public record StudySettings(
    List<String> sites,
    double trimSeconds,
    double windowZ,
    double peakZ,
    double welchSeconds,
    List<String> events,
    double beforeSeconds,
    double afterSeconds) {
  private static final double SHORTEST_WELCH_SECONDS = 1;
  private static final double LONGEST_SECONDS = 600;

  public StudySettings {
    requireSeconds("--trim", trimSeconds, 0);
    requireSeconds("--welch", welchSeconds, SHORTEST_WELCH_SECONDS);
    requireSeconds("--before", beforeSeconds, 0);
    requireSeconds("--after", afterSeconds, 0);
    if (!Double.isFinite(windowZ + peakZ)) {
      throw new BadInputException("--window-z and --peak-z must be numbers, such as 1 and 2");
    }
  }

  private static void requireSeconds(String option, double seconds, double least) {
    if (!(seconds >= least && seconds <= LONGEST_SECONDS)) {
      throw new BadInputException(
          "%s %s is out of range; give %s to %s seconds"
              .formatted(option, seconds, least, LONGEST_SECONDS));
    }
  }
}
