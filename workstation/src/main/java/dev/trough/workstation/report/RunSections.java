package dev.trough.workstation.report;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.triggers.Stimulation;
import dev.trough.analysis.triggers.TriggerSections;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.JsonSidecar;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the files that a run leaves beside its recording say. A damaged one gets a warning. */
final class RunSections {
  private static final List<String> PERCENTILES = List.of("p50", "p99", "p999", "max");
  private static final List<String> PERCENTILE_NAMES =
      List.of("Median latency", "99th percentile", "99.9th percentile", "Longest");

  /** Whole numbers that are no counters, or are shown elsewhere. */
  private static final Set<String> NOT_COUNTERS = Set.of("formatVersion", "channels");

  private RunSections() {}

  /** {@code seconds} is the length of the whole file, which the triggers' rate is taken over. */
  static void addTo(Report report, Path recording, double seconds) {
    Path triggers = FileNames.withExtension(recording, ".triggers.tsv");
    Path sidecar = FileNames.withExtension(recording, ".run.json");
    if (Files.isRegularFile(triggers)) {
      try {
        Stimulation given = Stimulation.read(FileNames.name(recording), seconds, triggers);
        new TriggerSections(List.of(given), List.of()).addTo(report);
      } catch (IOException | BadInputException damaged) {
        report.warn("the triggers are not shown: " + damaged.getMessage());
      }
    }
    if (Files.isRegularFile(sidecar)) {
      try {
        addRun(report, sidecar);
      } catch (IOException | BadInputException damaged) {
        report.warn("latency and counters are not shown: " + damaged.getMessage());
      }
    }
  }

  private static void addRun(Report report, Path sidecar) throws IOException {
    Map<String, String> run = JsonSidecar.read(sidecar);
    Map<String, String> latency = JsonSidecar.readWithin(sidecar, "latencyMicros");
    if ("false".equals(JsonSidecar.readWithin(sidecar, "recording").get("closed"))) {
      report.warn(
          "the run has not closed this recording: it is still going, or it crashed or lost its"
              + " disk; its counters may be up to 30 s old");
    }
    Section section = report.section("The run");
    for (int i = 0; i < PERCENTILES.size(); i++) {
      fact(section, PERCENTILE_NAMES.get(i), latency.get(PERCENTILES.get(i)), "%.1f µs");
    }
    fact(section, "Algorithmic delay", run.get("algorithmicDelayMillis"), "%.0f ms");
    fact(section, "Longest stall", run.get("longestStallMillis"), "%.1f ms");
    fact(section, "Measured rate", run.get("measuredRate"), "%.3f Hz");
    Table counters = new Table("Counter", "Count");
    List<String> zero = new ArrayList<>();
    new TreeMap<>(run)
        .forEach(
            (key, value) -> {
              String words =
                  key.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
              if (value.equals("0")) {
                zero.add(words);
              } else if (value.matches("\\d{1,18}") && !NOT_COUNTERS.contains(key)) {
                counters.row(words, Long.parseLong(value));
              }
            });
    section
        .text(
            "Latency is that of the processing, from a sample's arrival; the filters' own delay"
                + " comes on top. The figures are those of the whole run, from "
                + FileNames.name(sidecar)
                + ".")
        .table(counters);
    if (!zero.isEmpty()) {
      section.text("At zero: " + String.join(", ", zero) + ".");
    }
  }

  private static void fact(Section section, String name, @Nullable String value, String format) {
    if (value != null) {
      Numbers.parse(value).ifPresent(number -> section.fact(name, Text.format(format, number)));
    }
  }
}
