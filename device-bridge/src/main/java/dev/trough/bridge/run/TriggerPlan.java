package dev.trough.bridge.run;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When to fire, where to, and within which limits. It is immutable; each {@code with} makes a copy.
 */
public final class TriggerPlan {
  public static final double DEFAULT_CONFIDENCE = 0.6;
  public static final int DEFAULT_REFRACTORY_MILLIS = 200;
  public static final int DEFAULT_MAX_PER_MINUTE = 240;
  public static final int DEFAULT_MAX_AGE_MILLIS = 40;
  public static final int DEFAULT_PULSE_MILLIS = 10;

  private static final double NANOS_PER_MILLI = 1e6;

  private String rule = "";
  private @Nullable Path protocolFile;
  private Map<String, String> changes = Map.of();
  private @Nullable Path resumed;
  private TriggerRule.@Nullable Factory ownRule;
  private @Nullable Function<Host, TriggerOutput> output;
  private @Nullable Band band;
  private OptionalDouble confidence = OptionalDouble.empty();
  private int code = 1;
  private Duration refractory = Duration.ofMillis(DEFAULT_REFRACTORY_MILLIS);
  private int maxPerMinute = DEFAULT_MAX_PER_MINUTE;
  private Duration maxAge = Duration.ofMillis(DEFAULT_MAX_AGE_MILLIS);
  private Duration pulse = Duration.ofMillis(DEFAULT_PULSE_MILLIS);
  private Duration latency = Duration.ZERO;
  private boolean armed = true;

  private TriggerPlan() {}

  /**
   * A dry run on {@code trough:Oz}, {@code phase:Oz:DEGREES}, {@code mss:Oz:Z}, or a plug-in's
   * {@code NAME:CHANNEL[:ARGUMENT]}.
   */
  public static TriggerPlan on(String rule) {
    TriggerPlan plan = new TriggerPlan();
    plan.rule = rule;
    plan.ownRule = Catalogue.standard().rule(rule).orElse(null);
    return plan;
  }

  /**
   * A dry run on a rule of one's own, written {@code NAME:CHANNEL}; {@code NAME} alone follows no
   * signal.
   */
  public static TriggerPlan on(String rule, TriggerRule.Factory factory) {
    return on(rule).with(plan -> plan.ownRule = factory);
  }

  /**
   * A dry run of the protocol in this TOML file. The band, confidence and code serve where it has
   * none.
   */
  public static TriggerPlan protocol(Path file) {
    return on("").with(plan -> plan.protocolFile = file);
  }

  /**
   * Overrides a key of the protocol or rule, such as {@code gate.confidence}; {@code off} removes
   * it.
   */
  public TriggerPlan withChange(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(changes);
    more.put(key, value);
    return with(plan -> plan.changes = Collections.unmodifiableMap(more));
  }

  /** Goes on where the protocol stood at the end of this recording, with its seed. */
  public TriggerPlan resuming(Path recording) {
    return with(plan -> plan.resumed = recording);
  }

  /** Sends the pulses to the output at this URI. */
  public TriggerPlan withOutput(String uri) {
    DeviceUri parsed = DeviceUri.parse(uri);
    return withOutput(host -> Catalogue.standard().triggerOutput(parsed, host));
  }

  public TriggerPlan withOutput(Function<Host, TriggerOutput> factory) {
    return with(plan -> plan.output = factory);
  }

  /** The band whose phase a rule follows, in place of the pipeline's delta band. */
  public TriggerPlan withBand(Band followed) {
    return with(plan -> plan.band = followed);
  }

  /** The least expected cosine of the phase error. */
  public TriggerPlan withConfidence(double least) {
    Ranges.within("the trigger confidence", least, 0, 1);
    return with(plan -> plan.confidence = OptionalDouble.of(least));
  }

  public TriggerPlan withCode(int onLines) {
    Ranges.within("the trigger code", onLines, 1, 255);
    return with(plan -> plan.code = onLines);
  }

  /** The least time between two pulses, up to an hour. */
  public TriggerPlan withRefractory(Duration least) {
    requireMillis("the refractory period in ms", least, 0, 3_600_000);
    return with(plan -> plan.refractory = least);
  }

  /** The most pulses in any minute. */
  public TriggerPlan withMaxPerMinute(int ceiling) {
    Ranges.within("the ceiling of triggers a minute", ceiling, 1, 600_000);
    return with(plan -> plan.maxPerMinute = ceiling);
  }

  /** No pulse goes out later than this after the sample that it rests on was due. */
  public TriggerPlan withMaxAge(Duration limit) {
    requireMillis("the data's greatest age in ms", limit, 1, 10_000);
    return with(plan -> plan.maxAge = limit);
  }

  /** How long the lines stay high, and then at least low. */
  public TriggerPlan withPulse(Duration length) {
    requireMillis("the pulse's length in ms", length, 0.01, 10_000);
    return with(plan -> plan.pulse = length);
  }

  /**
   * The rig's own latency, as {@code trough latency} measures it. A phase rule fires this much
   * early.
   */
  public TriggerPlan withLatency(Duration rig) {
    requireMillis("the rig's latency in ms", rig, 0, 500);
    return with(plan -> plan.latency = rig);
  }

  /** Starts the run with the triggers off, until they are armed. */
  public TriggerPlan disarmed() {
    return with(plan -> plan.armed = false);
  }

  public Optional<Path> protocolFile() {
    return Optional.ofNullable(protocolFile);
  }

  public Map<String, String> changes() {
    return changes;
  }

  public Optional<Path> resumed() {
    return Optional.ofNullable(resumed);
  }

  /** Empty for a protocol. */
  public String rule() {
    return rule;
  }

  public Optional<TriggerRule.Factory> ownRule() {
    return Optional.ofNullable(ownRule);
  }

  /** Empty in a dry run. */
  public Optional<Function<Host, TriggerOutput>> output() {
    return Optional.ofNullable(output);
  }

  public Optional<Band> band() {
    return Optional.ofNullable(band);
  }

  public OptionalDouble confidence() {
    return confidence;
  }

  public int code() {
    return code;
  }

  public Duration refractory() {
    return refractory;
  }

  public int maxPerMinute() {
    return maxPerMinute;
  }

  public Duration maxAge() {
    return maxAge;
  }

  public Duration pulse() {
    return pulse;
  }

  public Duration latency() {
    return latency;
  }

  public boolean startsArmed() {
    return armed;
  }

  private static void requireMillis(String name, Duration value, double least, double most) {
    Ranges.within(name, value.toNanos() / NANOS_PER_MILLI, least, most);
  }

  private TriggerPlan with(Consumer<TriggerPlan> change) {
    TriggerPlan copy = new TriggerPlan();
    copy.rule = rule;
    copy.protocolFile = protocolFile;
    copy.changes = changes;
    copy.resumed = resumed;
    copy.ownRule = ownRule;
    copy.output = output;
    copy.band = band;
    copy.confidence = confidence;
    copy.code = code;
    copy.refractory = refractory;
    copy.maxPerMinute = maxPerMinute;
    copy.maxAge = maxAge;
    copy.pulse = pulse;
    copy.latency = latency;
    copy.armed = armed;
    change.accept(copy);
    return copy;
  }
}
