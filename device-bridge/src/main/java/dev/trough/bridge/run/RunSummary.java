package dev.trough.bridge.run;

import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.text.StrictJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a run did, for {@code --summary}, the sidecars and the terminal.
 *
 * @param algorithmicDelayMillis what the filters wait for by design, which no latency includes
 * @param allocatedBytes by the sample path's threads, since the first samples came
 * @param collections garbage collections in the whole process, since the device started
 * @param longestStallMillis of the sample thread, whatever its cause; NaN for a replay
 * @param startUpSeconds from the launch of the process to the first samples
 * @param findings what the run's features report, and the electrodes that had faults
 * @param remarks their lines for the terminal
 */
public record RunSummary(
    Map<String, Object> settings,
    SignalInfo source,
    Health health,
    double algorithmicDelayMillis,
    long allocatedBytes,
    long collections,
    double longestStallMillis,
    double startUpSeconds,
    Map<String, Object> findings,
    List<String> remarks) {
  private static final int FORMAT_VERSION = 1;

  /** As in the summary file. */
  public String toJson() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("version", Version.current());
    document.put("channels", source.channelCount());
    document.put("rate", source.rateHz());
    document.put("measuredRate", health.rateHz());
    document.putAll(health.counters());
    document.put("allocatedBytes", allocatedBytes);
    document.put("collections", collections);
    document.put("longestStallMillis", longestStallMillis);
    document.put("startUpSeconds", startUpSeconds);
    document.put("algorithmicDelayMillis", algorithmicDelayMillis);
    document.put("latencyMicros", health.latency());
    if (hasTriggers()) {
      document.put("triggerPhase", health.triggers().phases());
    }
    findings.forEach(document::putIfAbsent);
    document.put("settings", settings);
    return StrictJson.write(document);
  }

  /** The outcome in a few lines. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "%d samples (%.1f s): %d lost, gaps %d, reconnects %d, markers %d",
            health.count(Count.SAMPLES),
            health.seconds(),
            health.count(Count.LOST_SAMPLES),
            health.count(Count.GAPS),
            health.count(Count.RECONNECTS),
            health.count(Count.MARKERS)));
    lines.add(timingLine());
    if (hasTriggers()) {
      lines.add(triggerLine());
      Health.Progress progress = health.triggers().progress();
      if (!progress.conditions().isEmpty()) {
        lines.add(
            (progress.state().equals("finished") ? "protocol finished: " : "trials so far: ")
                + progress.conditions().stream()
                    .map(
                        each ->
                            each.name()
                                + " "
                                + each.given()
                                + (each.trials() == 0 ? "" : " of " + each.trials()))
                    .collect(Collectors.joining(", ")));
      }
    }
    lines.addAll(remarks);
    return lines;
  }

  private String timingLine() {
    Health.Percentiles latency = health.latency();
    String delay = format("algorithmic delay %.0f ms; ", algorithmicDelayMillis);
    if (Double.isNaN(latency.p50())) {
      return delay + "no processing latency, as no sample was processed as it came";
    }
    return delay
        + format(
            "processing latency p50 %.1f µs, p99 %.1f µs, max %.0f µs",
            latency.p50(), latency.p99(), latency.max())
        + (Double.isNaN(longestStallMillis)
            ? ""
            : format("; longest stall %.1f ms", longestStallMillis));
  }

  private boolean hasTriggers() {
    return !health.triggers().rule().isEmpty();
  }

  private String triggerLine() {
    Health.Triggers triggers = health.triggers();
    String fired = format("triggers %d%s", triggers.fired(), triggers.dryRun() ? " (dry run)" : "");
    Health.Phases phases = triggers.phases();
    String doubt = phases.withheldBecause();
    if (phases.count() == 0 && !doubt.isEmpty()) {
      return fired + "; the true phase is withheld: " + doubt;
    }
    if (phases.count() == 0) {
      return fired + (triggers.fired() == 0 ? "; the summary counts any that were withheld" : "");
    }
    // One phase has no spread.
    String spread = phases.count() > 1 ? format(", SD %.0f°", phases.sdDegrees()) : "";
    return fired
        + (phases.fromTarget()
            ? format(
                "; true phase of %d against its target: %+.0f°%s",
                phases.count(), Math.IEEEremainder(phases.meanDegrees(), 360), spread)
            : format(
                "; true phase of %d: mean %.0f°%s (0° is the peak, 180° the trough)",
                phases.count(), phases.meanDegrees(), spread))
        + (doubt.isEmpty() ? "" : "; those near a stimulus are left out, as it leaves an artefact");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
