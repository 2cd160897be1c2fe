package dev.trough.workstation.mr;

import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.mr.MrSettings;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of MR cleaning in a run. */
public final class LiveMrOptions {

  @Option(names = "--mr", description = "Remove an MR scanner's gradient and pulse artefacts.")
  private boolean enabled;

  @Option(
      names = "--volume-marker",
      paramLabel = "TEXT",
      description = "The scanner's marker (default: a usual one, such as R128).")
  private @Nullable String volumeMarker;

  @Option(
      names = "--mr-tr",
      paramLabel = "SECONDS",
      description = "The TR; needed if it is over 4 s or if every slice is marked.")
  private @Nullable Double trSeconds;

  @Option(
      names = {"--template-volumes", "--mr-volumes"},
      paramLabel = "K",
      description = "Volumes in the gradient template (default: 40).")
  private @Nullable Integer volumes;

  @Option(
      names = "--mr-rate",
      paramLabel = "HZ",
      description = "The rate after cleaning, or the nearest that divides (default: 500).")
  private @Nullable Double rateHz;

  @Option(
      names = "--ecg",
      paramLabel = "LABEL",
      description = "The ECG channel for --mr (default: the first one labelled as such).")
  private @Nullable String ecgLabel;

  @Option(
      names = "--pulse-beats",
      paramLabel = "N",
      description = "Heartbeats in the pulse template; 0 is off (default: 60).")
  private @Nullable Integer beats;

  public void addTo(RunPlan.Builder plan) {
    if (!enabled) {
      if (Stream.of(volumeMarker, trSeconds, volumes, rateHz, ecgLabel, beats)
          .anyMatch(Objects::nonNull)) {
        throw new BadInputException("an option of MR cleaning was given without it; add --mr");
      }
      return;
    }
    LiveFeatures.Mr mr = LiveFeatures.mr();
    Optional.ofNullable(volumeMarker).ifPresent(mr::volumeMarker);
    Optional.ofNullable(ecgLabel).ifPresent(mr::ecg);
    if (trSeconds != null) {
      mr.tr(
          Ranges.seconds(
              "--mr-tr", trSeconds, MrSettings.SHORTEST_TR_SECONDS, MrSettings.LONGEST_TR_SECONDS));
    }
    if (volumes != null) {
      mr.volumes(Ranges.within("--template-volumes", volumes, 1, MrSettings.MOST_VOLUMES));
    }
    if (rateHz != null) {
      mr.outputHz(
          Ranges.within(
              "--mr-rate", rateHz, MrSettings.LOWEST_OUTPUT_HZ, MrSettings.HIGHEST_OUTPUT_HZ));
    }
    if (beats != null) {
      mr.beats(Ranges.within("--pulse-beats", beats, 0, MrSettings.MOST_BEATS));
    }
    plan.add(mr.build());
  }
}
