package dev.trough.workstation.run;

import dev.trough.bridge.run.Idle;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Polarity;
import dev.trough.workstation.devices.Rig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a run's samples and events come from, and for how long. */
final class SourceOptions {
  private static final double SHORTEST_SECONDS = 0.001;
  private static final double LONGEST_SECONDS = 1e8;
  private static final double LONGEST_OFFSET_MILLIS = 1_000;
  private static final double LONGEST_WARM_UP_SECONDS = 600;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "URI",
      description = "The amplifier, such as cyton:/dev/ttyUSB0, rda://host or sim:cyton.")
  private String uri;

  @Option(
      names = "--sync",
      paramLabel = "URI",
      description = "A sync box whose events become markers, such as nnl:COM3.")
  private @Nullable String syncUri;

  @Option(
      names = "--sync-offset",
      paramLabel = "MS",
      description = "Place those events this much later: the amplifier's latency. Default: 0.")
  private double syncOffsetMillis;

  @Option(
      names = "--labels",
      paramLabel = "LABEL",
      split = ",",
      description = "Name the amplifier's channels, in order. An empty name skips one.")
  private @Nullable List<String> labels;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Electrode positions, matched by label. 10-10 labels need none.")
  private @Nullable Path positions;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this much signal. Default: at Ctrl-C, or when the source ends.")
  private @Nullable Double seconds;

  @Option(
      names = "--idle",
      paramLabel = "block|backoff|yield|spin",
      defaultValue = "block",
      description = "How to wait for samples; spin takes a core. Default: ${DEFAULT-VALUE}.")
  private Idle idle;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "The longest wait for the compiler; 0 starts cold. Default: ${DEFAULT-VALUE}.")
  private double warmUpSeconds = 20;

  @Option(
      names = "--polarity",
      paramLabel = "normal|inverted",
      description = "Which way up the source delivers its signal; an inverted one is turned over.")
  private @Nullable Polarity polarity;

  String uri() {
    return uri;
  }

  RunPlan.Builder plan(Rig rig) {
    RunPlan.Builder plan = RunPlan.from(uri, host -> rig.amplifier(uri, host));
    if (seconds != null) {
      plan.length(Ranges.seconds("--seconds", seconds, SHORTEST_SECONDS, LONGEST_SECONDS));
    }
    Optional.ofNullable(syncUri).ifPresent(box -> plan.sync(host -> rig.syncBox(box, host)));
    Optional.ofNullable(labels).ifPresent(plan::labels);
    Optional.ofNullable(positions).ifPresent(plan::positions);
    Optional.ofNullable(polarity).ifPresent(plan::polarity);
    return plan.syncOffset(
            Ranges.millis(
                "--sync-offset", syncOffsetMillis, -LONGEST_OFFSET_MILLIS, LONGEST_OFFSET_MILLIS))
        .idle(idle)
        .warmUp(Ranges.seconds("--warm-up", warmUpSeconds, 0, LONGEST_WARM_UP_SECONDS));
  }
}
