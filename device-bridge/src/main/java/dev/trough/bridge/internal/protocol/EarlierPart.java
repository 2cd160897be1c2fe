package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far an experiment had come at the end of one recording.
 *
 * <p>Its sidecar holds the seed and the visits as they were some seconds before that. Its table of
 * triggers, which is never behind, holds the trials since.
 *
 * @param entry the sidecar's, as {@link Experiment#describe} gave it
 */
record EarlierPart(Path header, JsonNode entry, List<Schedule.Visit> visits) {
  private static final String SIDECAR = ".run.json";
  private static final String TABLE = ".triggers.tsv";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The header of the recording to which this file belongs. */
  static Path headerOf(Path file) {
    return beside(file, ".vhdr");
  }

  private static Path beside(Path file, String ending) {
    return file.resolveSibling(
        FileNames.name(file).replaceFirst("\\.(triggers\\.tsv|run\\.json|vhdr|vmrk|eeg)$", "")
            + ending);
  }

  static EarlierPart read(Path recording) throws IOException {
    Path sidecar = beside(recording, SIDECAR);
    Path table = beside(recording, TABLE);
    if (!Files.isRegularFile(sidecar) || !Files.isRegularFile(table)) {
      throw new BadInputException(
          recording
              + " has no .run.json and .triggers.tsv beside it; give --resume the recording of the"
              + " interrupted run");
    }
    try {
      JsonNode run = JSON.readTree(TextFiles.read(sidecar));
      JsonNode entry = run.path("protocol");
      List<Schedule.Visit> visits = new ArrayList<>();
      if (entry.hasNonNull("visits")) {
        visits.addAll(List.of(JSON.treeToValue(entry.get("visits"), Schedule.Visit[].class)));
        addLaterTrials(
            visits, table, run.at("/recording/samples").asDouble() / run.path("rate").asDouble());
      }
      int blocks = entry.at("/design/blocks").size();
      if (visits.isEmpty() != entry.isMissingNode()
          || visits.stream().anyMatch(visit -> visit.block() < 1 || visit.block() > blocks)) {
        throw new IllegalArgumentException("no such block");
      }
      return new EarlierPart(headerOf(recording), entry, visits);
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

  boolean hasDesign(String json) throws IOException {
    return entry.path("design").equals(JSON.readTree(json));
  }

  long seed() {
    return entry.path("seed").asLong();
  }

  String began() {
    return entry.path("began").asText();
  }

  boolean wasDryRun() {
    return entry.path("dryRun").asBoolean();
  }

  int trials() {
    return trialsOf(visits);
  }

  private static int trialsOf(List<Schedule.Visit> visits) {
    return visits.stream().mapToInt(Schedule.Visit::trials).sum();
  }

  /** The recording in the same folder that took the same experiment furthest beyond this one. */
  Optional<EarlierPart> sequel() throws IOException {
    try (Stream<Path> files = Files.list(header.toAbsolutePath().resolveSibling("."))) {
      return files
          .map(FileNames::name)
          .filter(name -> name.endsWith(SIDECAR))
          .sorted()
          .flatMap(name -> readIfSound(header.resolveSibling(name)).stream())
          .filter(this::isContinuedBy)
          .max(Comparator.comparingInt(EarlierPart::trials));
    }
  }

  /** Subjects may share a seed and a design, but not the moment at which they began. */
  private boolean isContinuedBy(EarlierPart other) {
    return !began().isEmpty()
        && other.began().equals(began())
        && other.seed() == seed()
        && other.wasDryRun() == wasDryRun()
        && other.trials() > trials();
  }

  private static Optional<EarlierPart> readIfSound(Path recording) {
    try {
      return Optional.of(read(recording));
    } catch (BadInputException | IOException unrelated) {
      return Optional.empty();
    }
  }

  private static void addLaterTrials(List<Schedule.Visit> visits, Path table, double sidecarSeconds)
      throws IOException {
    int known = trialsOf(visits);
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
