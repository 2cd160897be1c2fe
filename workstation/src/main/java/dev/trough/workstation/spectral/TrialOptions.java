package dev.trough.workstation.spectral;

import dev.trough.analysis.exponent.Rejection;
import dev.trough.analysis.exponent.TrialSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.workstation.files.EventOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which trials there are, and which are rejected. */
final class TrialOptions {
  private static final double FARTHEST_SECONDS = 600;
  private static final double SHORTEST_WINDOW_SECONDS = 0.05;

  @Mixin private EventOptions events;
  @Mixin private SignificanceOptions significance;

  @Option(
      names = "--baseline",
      paramLabel = "S",
      defaultValue = "-0.5",
      description = "Where the baseline starts, in seconds from the event. Default: -0.5.")
  private double baselineSeconds;

  @Option(
      names = "--activation",
      paramLabel = "S",
      defaultValue = "0.15",
      description = "Where the activation starts. Default: 0.15.")
  private double activationSeconds;

  @Option(
      names = "--trial-window",
      paramLabel = "S",
      defaultValue = "0.5",
      description = "The length of both. Default: 0.5.")
  private double windowSeconds;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      defaultValue = "1000",
      description = "For the power change. Default: 1000.")
  private int permutations;

  TrialSettings settings() {
    return new TrialSettings(
        Ranges.within("--baseline", baselineSeconds, -FARTHEST_SECONDS, FARTHEST_SECONDS),
        Ranges.within("--activation", activationSeconds, -FARTHEST_SECONDS, FARTHEST_SECONDS),
        Ranges.within("--trial-window", windowSeconds, SHORTEST_WINDOW_SECONDS, FARTHEST_SECONDS),
        permutations,
        significance.level(),
        significance.seed());
  }

  /** Events on one sample are one trial. */
  int[] eventSamples(Recording recording) throws IOException {

    double rateHz = recording.info().rateHz();
    return events.choice().in(recording).stream()
        .mapToInt(event -> StudyInput.sample(event.onsetSeconds(), rateHz))
        .distinct()
        .sorted()
        .toArray();
  }

  static List<Rejection> rejections(Recording recording, SignalChoice choice) throws IOException {
    List<Rejection> rejections = new ArrayList<>();
    for (Event row : choice.rejections(recording)) {
      double endSeconds = row.onsetSeconds() + row.durationSeconds();
      Span span = StudyInput.span(row.onsetSeconds(), endSeconds, recording.info().rateHz());
      rejections.add(new Rejection(span, row.get("channel")));
    }
    return rejections;
  }
}
