package dev.trough.workstation.bold;

import dev.trough.analysis.bold.EventTrain;
import dev.trough.analysis.bold.Scan;
import dev.trough.analysis.bold.Series;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.bids.EventsTable.Event;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.workstation.spectral.EventOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Events as regressors. */
final class EventRegressorOptions {
  private static final int MOST_KINDS = 30;

  @Mixin private EventOptions events;

  @Option(
      names = "--event",
      split = ",",
      paramLabel = "NAME",
      description =
          "Markers, or kinds of row in --events, that each become a regressor. Default: every kind"
              + " in --events.")
  private @Nullable List<String> names;

  @Option(
      names = "--event-channel",
      split = ",",
      paramLabel = "LABEL",
      description = "Use only the rows of these channels.")
  private @Nullable List<String> channels;

  @Option(
      names = "--modulators",
      split = ",",
      paramLabel = "COLUMN",
      description = "Columns of --events that scale each event, such as amplitude,width.")
  private @Nullable List<String> modulators;

  List<Series> regressors(Recording recording, Scan scan) throws IOException {
    if (!events.hasTable() && (modulators != null || channels != null)) {
      throw new BadInputException(
          "--modulators and --event-channel read a table's columns; add --events");
    }
    List<Series> regressors = new ArrayList<>();
    kinds(recording)
        .forEach(
            (name, rows) ->
                regressors.addAll(train(name, onChosenChannels(rows)).regressors(scan)));
    return regressors;
  }

  private Map<String, List<Event>> kinds(Recording recording) throws IOException {
    Map<String, List<Event>> kinds = new LinkedHashMap<>();
    if (names == null) {
      events
          .all(recording)
          .forEach(row -> kinds.computeIfAbsent(row.name(), name -> new ArrayList<>()).add(row));
    } else {
      for (String name : names) {
        kinds.put(name, events.named(name, recording));
      }
    }
    if (kinds.size() > MOST_KINDS) {
      throw new BadInputException(
          "--events has " + kinds.size() + " kinds of event; choose up to 30 with --event");
    }
    return kinds;
  }

  private List<Event> onChosenChannels(List<Event> rows) {
    if (channels == null) {
      return rows;
    }
    Set<String> keys = channels.stream().map(Labels::key).collect(Collectors.toSet());
    List<Event> kept =
        rows.stream().filter(row -> keys.contains(Labels.key(row.get("channel")))).toList();
    if (kept.isEmpty()) {
      List<String> present = rows.stream().map(row -> row.get("channel")).distinct().toList();
      throw new BadInputException(
          "no event lies on --event-channel; the table has " + TraceSource.someOf(present));
    }
    return kept;
  }

  private EventTrain train(String name, List<Event> rows) {
    Map<String, double[]> features = new LinkedHashMap<>();
    for (String modulator : modulators == null ? List.<String>of() : modulators) {
      features.put(NumberColumns.plainName(modulator), feature(modulator, rows));
    }
    return new EventTrain(
        NumberColumns.plainName(name),
        rows.stream().mapToDouble(Event::onsetSeconds).toArray(),
        rows.stream().mapToDouble(Event::durationSeconds).toArray(),
        features);
  }

  /** A column may be named without its unit: {@code width} for {@code width_ms}. */
  private static double[] feature(String name, List<Event> rows) {
    List<String> columns = rows.getFirst().cells().keySet().stream().sorted().toList();
    String column =
        columns.stream()
            .filter(key -> key.startsWith(Cells.columnKey(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--events has no column '"
                            + name
                            + "'; choose from "
                            + String.join(", ", columns)));
    double[] values = rows.stream().mapToDouble(row -> number(row.get(column), name)).toArray();
    if (Arrays.stream(values).noneMatch(Double::isFinite)) {
      throw new BadInputException(
          "the column '" + name + "' of --events holds no numbers; choose another");
    }
    return values;
  }

  private static double number(String cell, String column) {
    if (cell.isEmpty() || cell.equalsIgnoreCase("NaN")) {
      return Double.NaN;
    }
    return Numbers.parse(cell)
        .orElseThrow(
            () ->
                new BadInputException(
                    Numbers.quote(cell)
                        + " under '"
                        + column
                        + "' in --events is not a number; correct it or write n/a"));
  }
}
