package dev.trough.workstation.run;

import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Health;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Provenance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a run did, for {@code --summary}, the sidecars and the terminal.
 *
 * @param algorithmicDelayMillis what the filters wait for by design, which no latency includes
 * @param allocatedBytes by the sample path's threads, since the first samples came
 * @param collections garbage collections in the whole process, since the device started
 * @param startUpSeconds from the launch of the process to the first samples
 * @param findings what the run's features report
 */
public record RunSummary(
    Map<String, Object> settings,
    SignalInfo source,
    Health health,
    double algorithmicDelayMillis,
    long allocatedBytes,
    long collections,
    double startUpSeconds,
    Map<String, Object> findings) {
  private static final int FORMAT_VERSION = 1;

  Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("version", Provenance.version());
    document.put("channels", source.channelCount());
    document.put("rate", source.rateHz());
    document.put("measuredRate", health.rateHz());
    document.putAll(health.counters());
    document.put("allocatedBytes", allocatedBytes);
    document.put("collections", collections);
    document.put("startUpSeconds", startUpSeconds);
    document.put("algorithmicDelayMillis", algorithmicDelayMillis);
    document.put("latencyMicros", health.latency());
    if (hasTriggers()) {
      document.put("triggerPhase", health.triggers().phases());
    }
    findings.forEach(document::putIfAbsent);
    document.put("settings", settings);
    return document;
  }

  List<String> lines() {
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
    Health.Percentiles latency = health.latency();
    lines.add(
        format(
            "algorithmic delay %.0f ms; processing latency p50 %.1f µs, p99 %.1f µs, max %.0f µs",
            algorithmicDelayMillis, latency.p50(), latency.p99(), latency.max()));
    if (hasTriggers()) {
      lines.add(triggerLine());
    }
    return lines;
  }

  private boolean hasTriggers() {
    return !health.triggers().rule().isEmpty();
  }

  private String triggerLine() {
    Health.Triggers triggers = health.triggers();
    String fired = format("triggers %d%s", triggers.fired(), triggers.dryRun() ? " (dry run)" : "");
    Health.Phases phases = triggers.phases();
    if (phases.count() == 0) {
      return fired + (triggers.fired() == 0 ? "; the summary counts any that were withheld" : "");
    }
    return fired
        + format(
            "; true phase of %d: mean %.0f°, SD %.0f° (0° is the peak, 180° the trough)",
            phases.count(), phases.meanDegrees(), phases.sdDegrees());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
