package dev.trough.formats.internal.events;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The events that a user asks for, chosen alike for every command.
 *
 * @param table where they come from; null for the recording's markers
 * @param names as {@link Event#isCalled} takes them; none for every row of the table
 * @param channels the labels that they must lie on; none for any
 */
public record EventChoice(@Nullable Path table, List<String> names, List<String> channels) {
  public EventChoice {
    if (table == null && names.isEmpty() && !channels.isEmpty()) {
      throw new BadInputException("--event-channel needs events; add --events or --event");
    }
  }

  /** Whether no events were asked for. */
  public boolean isEmpty() {
    return table == null && names.isEmpty();
  }

  /** The chosen events in order of time, each once. A name that matches none is refused. */
  public List<Event> in(Recording recording) throws IOException {
    List<Event> candidates = candidates(recording);
    Set<Event> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    byKind(candidates).values().forEach(chosen::addAll);
    return candidates.stream().filter(chosen::contains).toList();
  }

  /** The events of each name asked for or, with no names, of each name in the table. */
  public SequencedMap<String, List<Event>> byKind(Recording recording) throws IOException {
    return byKind(candidates(recording));
  }

  private SequencedMap<String, List<Event>> byKind(List<Event> candidates) {
    SequencedMap<String, List<Event>> kinds = new LinkedHashMap<>();
    if (names.isEmpty()) {
      candidates.forEach(
          event -> kinds.computeIfAbsent(event.name(), _ -> new ArrayList<>()).add(event));
    }
    // The command line cuts a list at its commas, but one name may hold some.
    String whole = String.join(",", names);
    boolean isOneName =
        names.size() > 1 && candidates.stream().anyMatch(event -> event.isCalled(whole));
    for (String name : isOneName ? List.of(whole) : names) {
      kinds.put(name, called(name, candidates));
    }
    return kinds;
  }

  private List<Event> called(String name, List<Event> candidates) {
    List<Event> found = candidates.stream().filter(event -> event.isCalled(name)).toList();
    if (found.isEmpty()) {
      List<String> present = candidates.stream().map(Event::name).distinct().toList();
      throw new BadInputException(
          "there is no event '"
              + name
              + "'"
              + (channels.isEmpty() ? "" : " on --event-channel")
              + (table == null ? ": no marker has that name or type; " : " in " + table + "; ")
              + (present.isEmpty()
                  ? "give a table with --events"
                  : "choose from " + Labels.some(present)));
    }
    return found;
  }

  private List<Event> candidates(Recording recording) throws IOException {
    if (isEmpty()) {
      return List.of();
    }
    List<Event> all =
        table == null
            ? recording.markers().stream()
                .map(marker -> Event.of(marker, recording.info()))
                .toList()
            : rowsFor(recording, table);
    if (table != null && all.isEmpty()) {
      throw new BadInputException(table + " lists no event of this recording; check its rows");
    }
    if (channels.isEmpty()) {
      return all;
    }
    List<String> keys = channels.stream().map(Labels::key).toList();
    List<Event> kept =
        all.stream().filter(event -> keys.contains(Labels.key(event.get("channel")))).toList();
    if (kept.isEmpty()) {
      List<String> present =
          all.stream()
              .map(event -> event.get("channel"))
              .filter(label -> !label.isEmpty())
              .distinct()
              .toList();
      throw new BadInputException(
          "no event lies on --event-channel; "
              + (present.isEmpty()
                  ? "none names a channel, so leave it out"
                  : "choose from " + Labels.some(present)));
    }
    return kept;
  }

  /**
   * A table's rows or, if its {@code file} column names several recordings, this one's. Rows that
   * were rejected in a review are left out. For a part of a file, they are timed from its start,
   * and those that end before it are dropped.
   */
  public static List<Event> rowsFor(Recording recording, Path table) throws IOException {
    double start = recording instanceof FileRecording opened ? opened.startSeconds() : 0;
    return ownRows(recording, table).stream()
        .filter(row -> !row.get("review").equalsIgnoreCase("rejected"))
        .map(row -> new Event(row.onsetSeconds() - start, row.durationSeconds(), row.cells()))
        .filter(row -> start == 0 || row.onsetSeconds() + row.durationSeconds() >= 0)
        .toList();
  }

  private static List<Event> ownRows(Recording recording, Path table) throws IOException {
    List<Event> rows = EventsTable.read(table, warning -> warn(recording, warning));
    if (rows.stream().map(row -> row.get("file")).distinct().count() > 1
        && recording instanceof FileRecording opened) {
      List<String> own =
          opened.files().stream()
              .map(file -> withSlashes(file.toAbsolutePath().toString()))
              .toList();
      return rows.stream()
          .filter(row -> own.stream().anyMatch(file -> file.endsWith(withSlashes(row.get("file")))))
          .toList();
    }
    return rows;
  }

  private static void warn(Recording recording, String warning) {
    if (!(recording instanceof FileRecording opened)) {
      throw new BadInputException(warning);
    }
    opened.warn(warning);
  }

  private static String withSlashes(String path) {
    return "/" + path.replace('\\', '/');
  }
}
