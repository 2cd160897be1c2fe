package dev.trough.workstation.epilepsy;

import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.spikes.SpikeCriteria;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of spikes and cones in a run. */
public final class LiveEpilepsyOptions {

  @Option(names = "--spikes", description = "Detect epileptic spikes and write a marker for each.")
  private boolean detectSpikes;

  @Option(
      names = "--spike-hold",
      paramLabel = "SECONDS",
      description =
          "Hold triggers off for this long after a spike; implies --spikes. Default with --spikes:"
              + " 1. With 0 they are not held.")
  private @Nullable Double holdSeconds;

  @Mixin private DetectorOptions detector;

  @Option(names = "--cones", description = "Count phase cones. It needs electrode positions.")
  private boolean countCones;

  @Mixin private ConeOptions coneOptions;

  public void addTo(RunPlan.Builder plan) {
    if (detectSpikes || holdSeconds != null) {
      SpikeCriteria criteria = detector.criteria();
      LiveFeatures.Spikes spikes =
          LiveFeatures.spikes()
              .band(criteria.band())
              .threshold(criteria.factor())
              .window(Ranges.seconds(criteria.windowSeconds()))
              .merge(Ranges.seconds(criteria.mergeSeconds()));
      if (holdSeconds != null) {
        spikes.hold(
            Ranges.seconds("--spike-hold", holdSeconds, 0, SpikeCriteria.LONGEST_HOLD_SECONDS));
      }
      plan.add(spikes.build());
    }
    if (countCones) {
      plan.add(coneOptions.live());
    }
  }
}
