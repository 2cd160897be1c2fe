package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.output.RecordingLock;
import dev.trough.formats.internal.text.StrictJson;
import dev.trough.formats.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A protocol, and how far earlier runs have taken it.
 *
 * <p>A recording's sidecar holds the seed and the visits as they were some seconds before its end.
 * Its table of triggers, which is never behind, holds the trials since.
 */
public record Experiment(Protocol protocol, List<Schedule.Visit> visits) {
  /** Reads and checks all that the plan names. {@code delta} is the band where it names none. */
  public static Experiment of(TriggerPlan plan, Band delta) throws IOException {
    Protocol protocol = ProtocolFile.of(plan, delta);
    Optional<Path> resumed = plan.resumed();
    return resumed.isEmpty()
        ? new Experiment(protocol, List.of())
        : resume(protocol, resumed.get());
  }

  public Schedule schedule() {
    return new Schedule(protocol, visits);
  }

  /** The sidecar's entry, from which a later run can go on. */
  public Map<String, Object> describe(Schedule schedule) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", protocol.name());
    entry.put("seed", protocol.seed());
    entry.put("weights", protocol.weights());
    entry.put("laplacian", protocol.laplacian());
    entry.put("band", protocol.band());
    entry.put("gates", protocol.gates());
    entry.put("intervalSeconds", protocol.intervalSeconds());
    entry.put("blankMillis", protocol.blankMillis());
    entry.put("design", design(protocol));
    entry.put("visits", schedule.visits());
    return entry;
  }

  /** All that the order of trials depends on, but the seed. */
  private static Map<String, Object> design(Protocol protocol) {
    return new TreeMap<>(
        Map.of(
            "shuffled",
            protocol.shuffled(),
            "conditions",
            protocol.conditions(),
            "blocks",
            protocol.blocks()));
  }

  private static Experiment resume(Protocol protocol, Path recording) throws IOException {
    String stem =
        FileNames.name(recording).replaceFirst("\\.(triggers\\.tsv|run\\.json|vhdr|vmrk|eeg)$", "");
    Path sidecar = recording.resolveSibling(stem + ".run.json");
    Path table = recording.resolveSibling(stem + ".triggers.tsv");
    if (!Files.isRegularFile(sidecar) || !Files.isRegularFile(table)) {
      throw new BadInputException(
          recording
              + " has no .run.json and .triggers.tsv beside it; give --resume the recording of the"
              + " interrupted run");
    }
    RecordingLock.refuseIfClaimed(sidecar);
    ObjectMapper json = new ObjectMapper();
    try {
      JsonNode run = json.readTree(TextFiles.read(sidecar));
      if (!run.at("/protocol/design").equals(json.readTree(StrictJson.write(design(protocol))))) {
        throw new BadInputException(
            recording
                + " was not made with these conditions and blocks; resume it with its own protocol,"
                + " or start afresh");
      }
      List<Schedule.Visit> visits =
          new ArrayList<>(
              List.of(json.treeToValue(run.at("/protocol/visits"), Schedule.Visit[].class)));
      addLaterTrials(
          visits, table, run.at("/recording/samples").asDouble() / run.path("rate").asDouble());
      if (visits.stream()
          .anyMatch(visit -> visit.block() < 1 || visit.block() > protocol.blocks().size())) {
        throw new IllegalArgumentException("no such block");
      }
      return new Experiment(protocol.withSeed(run.at("/protocol/seed").asLong()), visits);
    } catch (JsonProcessingException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException damaged) {
      throw new BadInputException(
          recording
              + ": its .run.json or .triggers.tsv has been changed or is damaged; restore them, or"
              + " start afresh",
          damaged);
    }
  }

  private static void addLaterTrials(List<Schedule.Visit> visits, Path table, double sidecarSeconds)
      throws IOException {
    int known = visits.stream().mapToInt(Schedule.Visit::trials).sum();
    double countedSeconds = sidecarSeconds;
    try (BufferedReader lines = TextFiles.open(table)) {
      List<String> headings =
          List.of(Objects.requireNonNullElse(lines.readLine(), "").split("\t", -1));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] cells = line.split("\t", -1);
        if (cells.length == headings.size()
            && Integer.parseInt(cells[headings.indexOf("trial")]) > known
            && !cells[headings.indexOf("outcome")].equals(TriggerRow.Outcome.WITHHELD.word())) {
          int block = Integer.parseInt(cells[headings.indexOf("block")]);
          double onset =
              Math.max(countedSeconds, Double.parseDouble(cells[headings.indexOf("onset")]));
          Schedule.Visit last = visits.getLast().block() == block ? visits.removeLast() : null;
          visits.add(
              last == null
                  ? new Schedule.Visit(block, 1, 0)
                  : new Schedule.Visit(
                      block, last.trials() + 1, last.seconds() + onset - countedSeconds));
          countedSeconds = onset;
          known++;
        }
      }
    }
  }
}
