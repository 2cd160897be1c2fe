package dev.trough.workstation.triggers;

import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.workstation.mss.BandConverter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when to fire, in a run and on a recording alike. */
public final class ProtocolOptions {
  /** Of a pipeline that has triggers. */
  public static final PipelineSettings PIPELINE_DEFAULTS =
      PipelineSettings.DEFAULTS.withDelayMillis(0);

  private static final int HIGHEST_CODE = 255;
  private static final int MOST_PER_MINUTE = 6_000;
  private static final double LONGEST_REFRACTORY_MILLIS = 3_600_000;
  private static final double LONGEST_LATENCY_MILLIS = 500;
  private static final double SHORTEST_PULSE_MILLIS = 0.1;
  private static final double LONGEST_MILLIS = 10_000;

  @Option(
      names = "--trigger-on",
      paramLabel = "RULE",
      description =
          "Fire on trough:Oz, phase:Oz:DEGREES, mss:Oz:Z or a plug-in's rule. --delay then defaults"
              + " to 0.")
  private @Nullable String rule;

  @Option(
      names = "--protocol",
      paramLabel = "FILE.toml",
      description = "Run an experiment: signal, gates, conditions and blocks.")
  private @Nullable Path protocol;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Override a key of the protocol or rule, such as gate.confidence=0.8 or seed=3.")
  private Map<String, String> changes = new LinkedHashMap<>();

  @Option(
      names = "--trigger-band",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "The band whose phase a rule follows, in Hz. Default: that of --delta.")
  private @Nullable Band band;

  @Option(
      names = "--trigger-confidence",
      paramLabel = "0..1",
      description = "The least confidence in the phase. Default: ${DEFAULT-VALUE}.")
  private double minConfidence = TriggerPlan.DEFAULT_CONFIDENCE;

  @Option(
      names = "--trigger-refractory",
      paramLabel = "MS",
      description = "The least time between two triggers. Default: ${DEFAULT-VALUE}.")
  private double refractoryMillis = TriggerPlan.DEFAULT_REFRACTORY_MILLIS;

  @Option(
      names = "--trigger-max-per-minute",
      paramLabel = "N",
      description = "The most triggers in any minute. Default: ${DEFAULT-VALUE}.")
  private int maxPerMinute = TriggerPlan.DEFAULT_MAX_PER_MINUTE;

  @Option(
      names = "--trigger-latency",
      paramLabel = "MS",
      description = "The rig's own latency; a phase rule fires this much early. Default: 0.")
  private double rigLatencyMillis;

  @Option(
      names = "--trigger-max-age",
      paramLabel = "MS",
      description = "Data that is later than this fires nothing. Default: ${DEFAULT-VALUE}.")
  private double maxAgeMillis = TriggerPlan.DEFAULT_MAX_AGE_MILLIS;

  @Option(
      names = "--trigger-code",
      paramLabel = "1..255",
      description = "What goes on the lines. Default: ${DEFAULT-VALUE}.")
  private int code = 1;

  @Option(
      names = "--trigger-pulse",
      paramLabel = "MS",
      description = "How long the lines stay high, and then low. Default: ${DEFAULT-VALUE}.")
  private double pulseMillis = TriggerPlan.DEFAULT_PULSE_MILLIS;

  /** A dry run; empty where neither a rule nor a protocol is given. */
  public Optional<TriggerPlan> plan(Catalogue catalogue) {
    return named(catalogue).map(this::limited);
  }

  public static BadInputException noneGiven() {
    return new BadInputException(
        "nothing says when to fire; add --trigger-on trough:CHANNEL or --protocol FILE.toml");
  }

  private Optional<TriggerPlan> named(Catalogue catalogue) {
    if (rule == null && protocol == null && !changes.isEmpty()) {
      throw noneGiven();
    }
    if (rule != null && protocol != null) {
      throw new BadInputException(
          "--trigger-on is the short form of a protocol; give it or --protocol");
    }
    return protocol == null
        ? Optional.ofNullable(rule).map(text -> on(text, catalogue))
        : Optional.of(TriggerPlan.protocol(protocol));
  }

  private TriggerPlan limited(TriggerPlan named) {
    TriggerPlan plan =
        named
            .withCode(Ranges.within("--trigger-code", code, 1, HIGHEST_CODE))
            .withRefractory(
                Ranges.millis(
                    "--trigger-refractory", refractoryMillis, 0, LONGEST_REFRACTORY_MILLIS))
            .withMaxPerMinute(
                Ranges.within("--trigger-max-per-minute", maxPerMinute, 1, MOST_PER_MINUTE))
            .withLatency(
                Ranges.millis("--trigger-latency", rigLatencyMillis, 0, LONGEST_LATENCY_MILLIS))
            .withPulse(
                Ranges.millis(
                    "--trigger-pulse", pulseMillis, SHORTEST_PULSE_MILLIS, LONGEST_MILLIS))
            .withMaxAge(Ranges.millis("--trigger-max-age", maxAgeMillis, 1, LONGEST_MILLIS));
    if (minConfidence != TriggerPlan.DEFAULT_CONFIDENCE) {
      plan = plan.withConfidence(Ranges.within("--trigger-confidence", minConfidence, 0, 1));
    }
    for (Map.Entry<String, String> change : changes.entrySet()) {
      plan = plan.withChange(change.getKey(), change.getValue());
    }
    return band == null ? plan : plan.withBand(band);
  }

  private static TriggerPlan on(String rule, Catalogue catalogue) {
    return catalogue.rule(rule).map(own -> TriggerPlan.on(rule, own)).orElse(TriggerPlan.on(rule));
  }
}
