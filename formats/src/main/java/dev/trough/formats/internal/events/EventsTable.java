package dev.trough.formats.internal.events;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table of events, such as BIDS's events.tsv, or a bare list of times. */
public final class EventsTable {
  private static final String[] ONSET = {"onset", "onset_s", "time", "time_s", "seconds"};

  private static final String[] DURATION = {"duration", "duration_s"};

  private EventsTable() {}

  /**
   * The events in order of time. As in BIDS, a row whose onset is n/a is not on the timeline. Nor
   * is one whose onset is blank, of which {@code warn} is told.
   */
  public static List<Event> read(Path file, Consumer<String> warn) throws IOException {
    return read(TextTable.read(file, ONSET), warn);
  }

  /** For a table that nobody asked for, where a spoilt time costs only its row too. */
  public static List<Event> readSidecar(Path file, Consumer<String> warn) throws IOException {
    TextTable table = TextTable.read(file, ONSET);
    int[] times =
        IntStream.concat(table.find(ONSET).stream(), table.find(DURATION).stream()).toArray();
    Map<Boolean, List<Row>> byReadable =
        table.rows().stream()
            .collect(
                Collectors.partitioningBy(
                    row ->
                        IntStream.of(times)
                            .allMatch(i -> table.decimalMark().parse(row.cell(i)).isPresent())));
    List<Row> readable = byReadable.getOrDefault(true, List.of());
    List<String> spoilt =
        byReadable.getOrDefault(false, List.of()).stream()
            .map(row -> Long.toString(row.line()))
            .toList();
    if (spoilt.isEmpty() || spoilt.size() >= readable.size()) {
      return read(table, warn);
    }
    warn.accept(
        file
            + ", line "
            + Labels.some(spoilt)
            + ": an event whose time is no number is left out; correct it");
    return read(new TextTable(file, table.names(), readable, table.decimalMark()), warn);
  }

  private static List<Event> read(TextTable table, Consumer<String> warn) {
    int onsetColumn = table.names().isEmpty() ? 0 : table.require(ONSET);
    OptionalInt durationColumn = table.find(DURATION);
    List<String> keys = table.names().stream().map(Cells::columnKey).toList();
    List<Event> events = new ArrayList<>();
    List<String> blankLines = new ArrayList<>();
    for (Row row : table.rows()) {
      double onset = seconds(table, row, onsetColumn);
      double duration =
          durationColumn.isEmpty() ? 0 : seconds(table, row, durationColumn.getAsInt());
      if (Double.isFinite(onset)) {
        events.add(new Event(onset, Double.isFinite(duration) ? duration : 0, cells(keys, row)));
      } else if (!row.cell(onsetColumn).matches("(?i)n/a|nan?")) {
        blankLines.add(Long.toString(row.line()));
      }
    }
    if (!blankLines.isEmpty()) {
      String rows = table.file() + ", line " + Labels.some(blankLines);
      if (events.isEmpty()) {
        throw new BadInputException(rows + ": no event has an onset; give them in seconds");
      }
      warn.accept(rows + ": an event without an onset is left out; give one or write n/a");
    }
    events.sort(Comparator.comparingDouble(Event::onsetSeconds));
    return events;
  }

  private static double seconds(TextTable table, Row row, int column) {
    String unit = table.names().isEmpty() ? "" : Cells.bracketed(table.names().get(column));
    return switch (unit) {
      case "", "s", "S", "sec", "secs", "seconds" -> table.number(row, column);
      case "ms", "MS", "msec" -> table.number(row, column) / 1000;
      default ->
          throw new BadInputException(
              table.file() + " gives times in '" + unit + "'; give them in seconds");
    };
  }

  private static Map<String, String> cells(List<String> keys, Row row) {
    Map<String, String> cells = new HashMap<>();
    for (int column = 0; column < keys.size(); column++) {
      String cell = row.cell(column);
      cells.putIfAbsent(keys.get(column), cell.equalsIgnoreCase("n/a") ? "" : cell);
    }
    return Map.copyOf(cells);
  }
}
