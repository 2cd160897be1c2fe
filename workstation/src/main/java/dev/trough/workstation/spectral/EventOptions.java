package dev.trough.workstation.spectral;

import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.bids.EventsTable;
import dev.trough.formats.internal.bids.EventsTable.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where events come from: the recording's markers, or a table. */
public final class EventOptions {
  @Option(
      names = "--events",
      paramLabel = "TABLE",
      description =
          "Take events from a table with onsets in seconds, such as events.tsv or spikes.tsv.")
  private @Nullable Path table;

  public boolean hasTable() {
    return table != null;
  }

  /** Every row of the table. */
  public List<Event> all(Recording recording) throws IOException {
    if (table == null) {
      return List.of();
    }
    List<Event> rows = rowsFor(recording, table);
    if (rows.isEmpty()) {
      throw new BadInputException(table + " lists no event of this recording; check its rows");
    }
    return rows;
  }

  /** The rows or, without a table, the markers of this name. There is at least one. */
  public List<Event> named(String name, Recording recording) throws IOException {
    double rateHz = recording.info().rateHz();
    List<Event> rows = all(recording);
    List<Event> found =
        table != null
            ? rows.stream()
                .filter(row -> row.toMarker(rateHz).isCalled(name) || row.get("value").equals(name))
                .toList()
            : recording.markers().stream()
                .filter(marker -> marker.isCalled(name))
                .map(marker -> asEvent(marker, rateHz))
                .toList();
    if (found.isEmpty()) {
      List<String> names =
          (table != null
                  ? rows.stream().map(Event::name)
                  : recording.markers().stream().map(Marker::text))
              .distinct()
              .toList();
      String cure =
          names.isEmpty()
              ? "give a table with --events"
              : "choose from " + TraceSource.someOf(names);
      throw new BadInputException("there is no event '" + name + "'; " + cure);
    }
    return found;
  }

  /** Where a table's {@code file} column names several recordings, only this one's rows. */
  static List<Event> rowsFor(Recording recording, Path file) throws IOException {
    List<Event> rows = EventsTable.read(file);
    boolean severalFiles = rows.stream().map(row -> row.get("file")).distinct().count() > 1;
    if (severalFiles && recording instanceof FileRecording opened) {
      String own = "/" + opened.files().getFirst().toAbsolutePath().toString().replace('\\', '/');
      return rows.stream()
          .filter(row -> own.endsWith("/" + row.get("file").replace('\\', '/')))
          .toList();
    }
    return rows;
  }

  private static Event asEvent(Marker marker, double rateHz) {
    double seconds = marker.lengthSamples() > 1 ? marker.lengthSamples() / rateHz : 0;
    return new Event(marker.sample() / rateHz, seconds, Map.of());
  }
}
