package dev.trough.workstation.latency;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.run.Health.Percentiles;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.TextFiles;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The summary of an earlier {@code trough latency}, to set a new one beside. */
final class EarlierLatency {
  private static final long LARGEST_BYTES = 1 << 20;
  private static final List<String> COMPARED_SETTINGS =
      List.of("source", "trigger-out", "packet-rate", "idle");

  private final Path file;
  private final JsonNode summary;
  private final Percentiles whole;

  /** Refuses a file that measured something else. */
  EarlierLatency(Path file, boolean ofRig) throws IOException {
    this.file = file;
    summary = read();
    whole = figures(summary.path("latencyMicros")).orElse(new Percentiles(0, 0, 0, 0));
    if (!summary.has("stagesMicros")) {
      throw notASummary();
    }
    if (whole.max() <= 0 || summary.path("count").asLong() < 1) {
      throw new BadInputException(
          file + " holds no latency; compare with a test that measured one");
    }
    if (summary.at("/settings/source").isMissingNode() == ofRig) {
      throw new BadInputException(
          ofRig
              ? file + " timed the computer alone; compare a rig with a rig"
              : file + " timed a rig; give its --source and --trigger-out to compare with it");
    }
  }

  private JsonNode read() throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > LARGEST_BYTES) {
      throw notASummary();
    }
    try {
      return new ObjectMapper().readTree(TextFiles.read(file));
    } catch (JsonProcessingException malformed) {
      throw notASummary();
    }
  }

  private BadInputException notASummary() {
    return new BadInputException(
        file + " is not a summary of 'trough latency'; give a file that its --summary wrote");
  }

  private static Optional<Percentiles> figures(JsonNode node) {
    double[] micros =
        Stream.of(Quantile.values())
            .map(each -> node.path(each.key()))
            .filter(JsonNode::isNumber)
            .mapToDouble(JsonNode::asDouble)
            .toArray();
    return micros.length == Quantile.values().length
        ? Optional.of(new Percentiles(micros[0], micros[1], micros[2], micros[3]))
        : Optional.empty();
  }

  /** Why the two may differ without the rig having changed. */
  List<String> doubts(Map<String, Object> settings) {
    List<String> doubts = new ArrayList<>();
    for (String key : COMPARED_SETTINGS) {
      String then = summary.path("settings").path(key).asText();
      String now = String.valueOf(settings.getOrDefault(key, ""));
      if (!then.equalsIgnoreCase(now)) {
        doubts.add("--%s was %s in %s, and is %s now".formatted(key, then, file, now));
      }
    }
    if (settings.containsKey("source") && !summary.has("pulsesSent")) {
      doubts.add(
          file + " is from a release whose round trip included the wait for a block; measure anew");
    }
    return doubts;
  }

  /** The whole then and now, and the change of each stage that both have. */
  List<String> table(LatencyReport now) {
    List<String> lines = new ArrayList<>();
    lines.add("Beside " + Terminal.oneLine(file.toString()));
    lines.add(LatencyReport.row("earlier, of " + summary.path("count").asLong(), whole));
    lines.add(LatencyReport.row("now, of " + now.count(), now.whole()));
    lines.add(change("change", whole, now.whole()));
    now.percentiles().entrySet().stream()
        .skip(1)
        .forEach(
            stage ->
                figures(summary.path("stagesMicros").path(stage.getKey().strip()))
                    .ifPresent(then -> lines.add(change(stage.getKey(), then, stage.getValue()))));
    return lines;
  }

  private static String change(String name, Percentiles then, Percentiles now) {
    return LatencyReport.row(
        name,
        each ->
            each.of(then) > 0
                ? Text.format("%+.0f%%", 100 * (each.of(now) / each.of(then) - 1))
                : "n/a");
  }

  /** A summary holds only its four figures, so each is a point, unless too rare for its count. */
  void markOn(XyPlot plot) {
    double count = summary.path("count").asDouble();
    List<Quantile> shown =
        Stream.of(Quantile.values())
            .filter(each -> each == Quantile.MAX || each.oneIn < count)
            .toList();
    plot.points(
        "earlier: " + file.getFileName(),
        shown.stream().mapToDouble(each -> Math.min(each.oneIn, count)).toArray(),
        shown.stream().mapToDouble(each -> each.of(whole)).toArray());
  }

  Map<String, Object> document() {
    return Map.of("file", file.toString(), "latencyMicros", whole);
  }
}
