package dev.trough.workstation.bold;

import dev.trough.analysis.bold.EventTrain;
import dev.trough.analysis.bold.ScanTiming;
import dev.trough.analysis.bold.Series;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.workstation.files.EventOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Events as regressors. */
final class EventRegressorOptions {
  private static final int MOST_KINDS = 30;

  @Mixin private EventOptions events;

  @Option(
      names = "--modulators",
      split = ",",
      paramLabel = "COLUMN",
      description = "Columns of --events that scale each event, such as amplitude,width.")
  private @Nullable List<String> modulators;

  /** One for each name in {@code --event}, or else for each kind of row in {@code --events}. */
  List<Series> regressors(Recording recording, ScanTiming scan) throws IOException {
    if (events.choice().table() == null && modulators != null) {
      throw new BadInputException("--modulators reads a table's columns; add --events");
    }
    Map<String, List<Event>> kinds = events.choice().byKind(recording);
    if (kinds.size() > MOST_KINDS) {
      throw new BadInputException(
          "--events has " + kinds.size() + " kinds of event; choose up to 30 with --event");
    }
    List<Series> regressors = new ArrayList<>();
    kinds.forEach((name, rows) -> regressors.addAll(train(name, rows).regressors(scan)));
    return regressors;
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
