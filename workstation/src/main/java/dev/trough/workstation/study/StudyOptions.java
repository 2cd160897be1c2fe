package dev.trough.workstation.study;

import dev.trough.analysis.study.Contrast;
import dev.trough.analysis.study.StudySettings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the MSS study. */
final class StudyOptions {
  @Option(
      names = "--pairs",
      split = ",",
      paramLabel = "A-B:C-D",
      defaultValue = Contrast.THESIS,
      description = "A pair across hemispheres, and one within. Default: ${DEFAULT-VALUE}.")
  private List<String> pairs;

  @Option(
      names = "--sites",
      split = ",",
      paramLabel = "LABEL",
      description =
          "Channels for the spectrum and the event-locked MSS; the first is drawn step by step."
              + " Default: the occipital ones.")
  private @Nullable List<String> sites;

  @Option(
      names = "--trim",
      paramLabel = "S",
      defaultValue = "3",
      description = "Seconds left out at each end and pause. Default: ${DEFAULT-VALUE}.")
  private double trimSeconds;

  @Option(
      names = "--window-z",
      paramLabel = "Z",
      defaultValue = "1",
      description = "Gamma power that makes a trough a spike window. Default: ${DEFAULT-VALUE}.")
  private double windowZ;

  @Option(
      names = "--peak-z",
      paramLabel = "Z",
      defaultValue = "2",
      description = "Height of an MSS peak. Default: ${DEFAULT-VALUE}.")
  private double peakZ;

  @Option(
      names = "--welch",
      paramLabel = "S",
      defaultValue = "4",
      description = "Seconds in a window of the spectrum. Default: ${DEFAULT-VALUE}.")
  private double welchSeconds;

  @Option(
      names = {"--event", "--events"},
      split = ",",
      paramLabel = "NAME",
      description = "Markers to average the MSS around. Default: the eight most frequent.")
  private @Nullable List<String> events;

  @Option(
      names = "--before",
      paramLabel = "S",
      defaultValue = "1",
      description = "Seconds averaged before each marker. Default: ${DEFAULT-VALUE}.")
  private double beforeSeconds;

  @Option(
      names = "--after",
      paramLabel = "S",
      defaultValue = "2",
      description = "Seconds averaged after each marker. Default: ${DEFAULT-VALUE}.")
  private double afterSeconds;

  List<Contrast> contrasts() {
    return pairs.stream().map(Contrast::parse).toList();
  }

  boolean hasOwnPairs() {
    return !String.join(",", pairs).equals(Contrast.THESIS);
  }

  StudySettings settings() {
    return new StudySettings(
        Objects.requireNonNullElse(sites, List.of()),
        trimSeconds,
        windowZ,
        peakZ,
        welchSeconds,
        Objects.requireNonNullElse(events, List.of()),
        beforeSeconds,
        afterSeconds);
  }
}
