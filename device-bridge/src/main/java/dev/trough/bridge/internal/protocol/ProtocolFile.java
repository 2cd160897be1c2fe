package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.trigger.SignalGates;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.TomlFile;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a protocol, and checks all of it against the plan's limits. */
final class ProtocolFile {
  private static final List<String> TOP =
      List.of("seed", "signal", "gate", "schedule", "condition", "block");
  private static final List<String> SIGNAL = List.of("weights", "channel", "laplacian", "band");
  private static final List<String> GATE =
      List.of(
          "confidence",
          "amplitude-percentile",
          "amplitude-uv",
          "trough-uv",
          "arousal",
          "arousal-uv",
          "mss-z");
  private static final List<String> SCHEDULE = List.of("interval-s", "order", "blank-ms");
  private static final List<String> CONDITION =
      List.of("name", "phase", "code", "trials", "sham", "train-ms");
  private static final List<String> BLOCK = List.of("conditions", "minutes", "trials", "rest-s");

  private static final int MOST_TABLES = 1000;
  private static final int MOST_TRIALS = 10_000_000;
  private static final int MOST_TRAIN_PULSES = 200;
  private static final int LONGEST_NAME = 100;
  private static final double DAY_SECONDS = 86_400;
  private static final double MINUTE_MILLIS = 60_000;

  private final String file;
  private final TriggerPlan plan;
  private final Map<String, String> homes = new HashMap<>();
  private final TomlTable top;

  private ProtocolFile(String file, JsonNode document, TriggerPlan plan) {
    this.file = file;
    this.plan = plan;
    BLOCK.forEach(key -> homes.put(key, "under [[block]]"));
    CONDITION.forEach(key -> homes.put(key, "under [[condition]]"));
    SCHEDULE.forEach(key -> homes.put(key, "under [schedule]"));
    GATE.forEach(key -> homes.put(key, "under [gate]"));
    SIGNAL.forEach(key -> homes.put(key, "under [signal]"));
    homes.put("seed", "at the top, above all tables");
    plan.changes().forEach((key, value) -> KeyChanges.apply(document, key, value));
    top = new TomlTable(file, document, TOP, homes);
  }

  /** The plan's protocol, or its rule as one. {@code delta} is the band where neither names one. */
  static Protocol of(TriggerPlan plan, Band delta) {
    Band band = plan.band().orElse(delta);
    if (plan.protocolFile().isPresent()) {
      Path file = plan.protocolFile().get();
      return new ProtocolFile(file.toString(), TomlFile.read(file, "--protocol"), plan)
          .read(FileNames.name(file), band, new Protocol.Cue.Gates());
    }
    Protocol rule = ShortForm.of(plan, delta);
    return plan.changes().isEmpty()
        ? rule
        : new ProtocolFile(rule.name(), ShortForm.document(rule), plan)
            .read(rule.name(), band, rule.cue());
  }

  private Protocol read(String name, Band usualBand, Protocol.Cue cue) {
    TomlTable signal = table("signal", SIGNAL);
    TomlTable schedule = table("schedule", SCHEDULE);
    List<Protocol.Condition> conditions = conditions();
    boolean followsPhase =
        conditions.stream().anyMatch(condition -> condition.aim() != Protocol.Aim.NONE);
    SignalGates.Range interval = interval(schedule);
    conditions.forEach(
        condition ->
            checkLimits(condition, schedule.has("interval-s") ? interval.least() : Double.NaN));
    String order = schedule.text("order").orElse("shuffled");
    if (!List.of("shuffled", "listed").contains(order)) {
      throw schedule.bad("order", "\"shuffled\" or \"listed\"");
    }
    return new Protocol(
        name,
        seed(),
        weights(signal),
        signal.has("laplacian"),
        band(signal).orElse(usualBand),
        gates(followsPhase),
        cue,
        interval,
        order.equals("shuffled"),
        schedule.closedRange("blank-ms", -1000, 2000).orElse(null),
        conditions,
        blocks(conditions),
        false);
  }

  private long seed() {
    JsonNode seed = top.node("seed");
    if (top.has("seed") && !seed.asText().matches("-?\\d{1,18}")) {
      throw top.bad("seed", "a whole number");
    }
    return top.has("seed") ? seed.asLong() : new SecureRandom().nextInt(1_000_000_000);
  }

  private static Map<String, Double> weights(TomlTable signal) {
    List<String> given = KeyChanges.SIGNAL_SOURCES.stream().filter(signal::has).toList();
    if (given.size() != 1) {
      throw signal.problem(
          "say what to follow with exactly one of channel, laplacian and weights, such as channel ="
              + " \"Cz\"");
    }
    if (!signal.has("weights")) {
      return Map.of(signal.text(given.getFirst()).orElseThrow(), 1.0);
    }
    Map<String, Double> weights = new LinkedHashMap<>();
    signal
        .node("weights")
        .properties()
        .forEach(
            entry ->
                weights.put(
                    entry.getKey(),
                    entry.getValue().isNumber() ? entry.getValue().asDouble() : Double.NaN));
    weights.values().removeIf(weight -> weight == 0);
    if (weights.isEmpty()
        || !weights.values().stream().allMatch(weight -> Math.abs(weight) <= 1e6)) {
      throw signal.bad("weights", "a number for each channel, such as { C3 = 1, FC1 = -0.25 }");
    }
    return weights;
  }

  private static Optional<Band> band(TomlTable signal) {
    Optional<SignalGates.Range> range = signal.closedRange("band", 0.05, 1000);
    if (range.filter(ends -> ends.least() == ends.most()).isPresent()) {
      throw signal.bad("band", "two different frequencies");
    }
    return range.map(ends -> new Band(ends.least(), ends.most()));
  }

  private SignalGates gates(boolean followsPhase) {
    TomlTable gate = table("gate", GATE);
    Optional<Double> usual =
        plan.confidence().stream()
            .boxed()
            .findAny()
            .or(() -> Optional.of(TriggerPlan.DEFAULT_CONFIDENCE).filter(_ -> followsPhase));
    return new SignalGates(
        gate.number("confidence", 0, 1).or(() -> usual).orElse(null),
        gate.range("mss-z", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY).orElse(null),
        gate.range("amplitude-uv", 0, Double.POSITIVE_INFINITY).orElse(null),
        gate.range("amplitude-percentile", 0, 100).orElse(null),
        gate.number("trough-uv", -10_000, 0).orElse(null),
        gate.has("arousal") ? gate.flag("arousal") : gate.has("arousal-uv"),
        gate.number("arousal-uv", 0.1, 10_000).orElse(null));
  }

  private static SignalGates.Range interval(TomlTable schedule) {
    JsonNode node = schedule.node("interval-s");
    if (node.isArray() || node.asText().contains(":")) {
      return schedule.closedRange("interval-s", 0, DAY_SECONDS).orElseThrow();
    }
    double seconds = schedule.number("interval-s", 0, DAY_SECONDS).orElse(0.0);
    return new SignalGates.Range(seconds, seconds);
  }

  private List<Protocol.Condition> conditions() {
    List<Protocol.Condition> conditions = new ArrayList<>();
    for (TomlTable table : tables("condition", CONDITION)) {
      String name = table.text("name").orElse("condition " + (conditions.size() + 1));
      if (name.length() > LONGEST_NAME
          || name.chars().anyMatch(Character::isISOControl)
          || conditions.stream().anyMatch(other -> other.name().equals(name))) {
        throw table.bad(
            "name",
            "one line of up to " + LONGEST_NAME + " characters that no other condition has");
      }
      boolean isRandom = table.node("phase").asText().equalsIgnoreCase("random");
      if (table.node("phase").isTextual()
          && !isRandom
          && !table.node("phase").asText().matches("-?[\\d.]+")) {
        throw table.bad("phase", "degrees (0 is the peak, 180 the trough) or \"random\"");
      }
      double degrees =
          isRandom
              ? Double.NaN
              : table
                  .number("phase", -360, 360)
                  .map(given -> (given + 360) % 360)
                  .orElse(Double.NaN);
      Protocol.Aim fixedOrNone = table.has("phase") ? Protocol.Aim.FIXED : Protocol.Aim.NONE;
      conditions.add(
          new Protocol.Condition(
              name,
              isRandom ? Protocol.Aim.RANDOM : fixedOrNone,
              degrees,
              table.whole("code", 1, 255).orElse(plan.code()),
              table.whole("trials", 1, MOST_TRIALS).orElse(Protocol.ENDLESS),
              table.flag("sham"),
              train(table)));
    }
    if (conditions.isEmpty()) {
      throw top.problem("there is no condition; add [[condition]] with a name and a phase");
    }
    return conditions;
  }

  private List<Double> train(TomlTable condition) {
    List<Double> millis =
        condition.has("train-ms")
            ? condition.numbers("train-ms", 0, 10 * MINUTE_MILLIS)
            : List.of(0.0);
    if (millis.getFirst() != 0
        || millis.size() > MOST_TRAIN_PULSES
        || !millis.equals(millis.stream().sorted().distinct().toList())) {
      throw condition.bad(
          "train-ms", "up to " + MOST_TRAIN_PULSES + " rising times that begin with 0");
    }
    double refractoryMillis = plan.refractory().toNanos() / 1e6;
    double lineMillis = 2 * plan.pulse().toNanos() / 1e6;
    for (int pulse = 1; pulse < millis.size(); pulse++) {
      double apart = millis.get(pulse) - millis.get(pulse - 1);
      if (apart <= Math.max(refractoryMillis, lineMillis)) {
        String limit =
            apart <= refractoryMillis
                ? "the refractory period of "
                    + Ranges.plain(refractoryMillis)
                    + " ms; lower --trigger-refractory"
                : "the "
                    + Ranges.plain(lineMillis)
                    + " ms for which a line is high and then low; shorten --trigger-pulse";
        throw condition.problem(
            "two pulses of the train are "
                + Ranges.plain(apart)
                + " ms apart, which does not exceed "
                + limit
                + ", or space them wider (train-ms is in milliseconds)");
      }
    }
    return millis;
  }

  /**
   * Without an interval, only the rhythm and the gates set the pace, and the ceiling acts in the
   * run.
   */
  private void checkLimits(Protocol.Condition condition, double leastIntervalSeconds) {
    List<Double> train = condition.trainMillis();
    double waitMillis =
        Double.isNaN(leastIntervalSeconds)
            ? MINUTE_MILLIS
            : Math.max(
                leastIntervalSeconds * 1e3,
                Math.max(plan.refractory().toNanos(), 2 * plan.pulse().toNanos()) / 1e6);
    double cycleMillis = train.getLast() + waitMillis;
    long most = 0;
    for (double from : train) {
      long pulses = 0;
      for (double offset : train) {
        double first = offset >= from ? offset : offset + cycleMillis;
        pulses +=
            Math.min(
                condition.trials(),
                (long) Math.max(0, Math.ceil((from + MINUTE_MILLIS - first) / cycleMillis)));
      }
      most = Math.max(most, pulses);
    }
    if (most > plan.maxPerMinute()) {
      throw top.problem(
          "'%s' could give %d pulses in a minute, over the ceiling of %d; lengthen interval-s, or raise --trigger-max-per-minute"
              .formatted(condition.name(), most, plan.maxPerMinute()));
    }
  }

  private List<Protocol.Block> blocks(List<Protocol.Condition> conditions) {
    List<String> names = conditions.stream().map(Protocol.Condition::name).toList();
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    List<TomlTable> tables = tables("block", BLOCK);
    List<Protocol.Block> blocks = new ArrayList<>();
    for (TomlTable table : tables) {
      List<Integer> members = table.has("conditions") ? members(table, names) : all;
      boolean isEndless =
          !table.has("minutes")
              && !table.has("trials")
              && members.stream()
                  .anyMatch(member -> conditions.get(member).trials() == Protocol.ENDLESS);
      if (isEndless && blocks.size() < tables.size() - 1) {
        throw table.problem(
            "it would never end, so the next block would never come; give it minutes or trials");
      }
      blocks.add(
          new Protocol.Block(
              members,
              60 * table.number("minutes", 0.001, DAY_SECONDS).orElse(Double.POSITIVE_INFINITY),
              table.whole("trials", 1, MOST_TRIALS).orElse(Protocol.ENDLESS),
              table.number("rest-s", 0, DAY_SECONDS).orElse(0.0)));
    }
    return blocks.isEmpty()
        ? List.of(new Protocol.Block(all, Double.POSITIVE_INFINITY, Protocol.ENDLESS, 0))
        : blocks;
  }

  private static List<Integer> members(TomlTable block, List<String> names) {
    List<String> named = block.node("conditions").valueStream().map(JsonNode::asText).toList();
    if (named.isEmpty() || named.stream().distinct().count() < named.size()) {
      throw block.bad(
          "conditions", "a list of different names, such as [\"" + names.getFirst() + "\"]");
    }
    for (String name : named) {
      if (!names.contains(name)) {
        throw block.problem(
            "there is no condition '"
                + name
                + "'; "
                + TomlFile.suggestion(name, names)
                    .orElse("choose from " + String.join(", ", names)));
      }
    }
    return named.stream().map(names::indexOf).toList();
  }

  private TomlTable table(String name, List<String> keys) {
    return new TomlTable(file + ", [" + name + "]", top.node(name), keys, homes);
  }

  private List<TomlTable> tables(String name, List<String> keys) {
    JsonNode node = top.node(name);
    List<JsonNode> items =
        node.isArray() ? node.valueStream().toList() : top.has(name) ? List.of(node) : List.of();
    if (items.size() > MOST_TABLES) {
      throw top.problem(
          "there are over " + MOST_TABLES + " of [[" + name + "]]; split the experiment");
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            index ->
                new TomlTable(
                    file + ", " + name + " " + (index + 1), items.get(index), keys, homes))
        .toList();
  }
}
