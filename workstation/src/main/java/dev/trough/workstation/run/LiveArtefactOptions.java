package dev.trough.workstation.run;

import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.run.RunPlan;
import dev.trough.formats.internal.usable.SignalChoice;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a run does about muscle, blinks, movement and pops. */
final class LiveArtefactOptions {
  private static final Duration HOLD = Duration.ofSeconds(1);

  @Option(
      names = "--artefacts",
      paramLabel = "mark|reject|off",
      description =
          "Muscle, blinks, movement and pops: write a marker for each, also hold the triggers until"
              + " 1 s after it, or do not look. Default: only show them in the monitor.")
  private SignalChoice.@Nullable Artefacts artefacts;

  void addTo(RunPlan.Builder plan, boolean hasMonitor) {
    LiveFeatures.Artefacts stage = LiveFeatures.artefacts();
    switch (artefacts) {
      case MARK -> plan.add(stage.marked().build());
      case REJECT -> plan.add(stage.marked().hold(HOLD).build());
      case OFF -> {}
      case null -> {
        if (hasMonitor) {
          plan.add(stage.build());
        }
      }
    }
  }
}
