package dev.trough.workstation.epilepsy;

import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.Mark;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.bids.EventsTable;
import dev.trough.formats.internal.bids.EventsTable.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's spike times, from a table or from the recording's markers. */
final class EventOptions {
  @Option(
      names = "--events",
      paramLabel = "FILE.tsv",
      description = "Spike times: a table with onset in seconds, such as spikes.tsv.")
  private @Nullable Path table;

  @Option(
      names = "--event",
      paramLabel = "NAME",
      description = "Take the recording's markers of this name or type; with --events, those rows.")
  private @Nullable String name;

  @Option(
      names = "--event-channel",
      paramLabel = "LABEL",
      description = "Keep only the events on this channel.")
  private @Nullable String channel;

  /** Empty if no events were asked for. Channels are those of {@code conditioned}. */
  Optional<List<Mark>> marks(Recording file, Recording conditioned, Consumer<String> warn)
      throws IOException {
    if (table == null && name == null) {
      if (channel != null) {
        throw new BadInputException("--event-channel needs events; add --events or --event");
      }
      return Optional.empty();
    }
    SignalInfo info = conditioned.info();
    Stream<Mark> all = table == null ? fromMarkers(conditioned) : fromTable(table, file, info);
    int wanted = channel == null ? Mark.NO_CHANNEL : info.indexOf(channel);
    List<Mark> chosen = all.filter(mark -> channel == null || mark.channel() == wanted).toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          table == null
              ? "no marker matches '" + name + "'; see 'trough info' for the markers"
              : table + " has no matching event for this recording; check its rows");
    }
    return Optional.of(inside(chosen, file.samples() / info.rateHz(), warn));
  }

  private Stream<Mark> fromMarkers(Recording recording) {
    String text = String.valueOf(name);
    return recording.markers().stream()
        .filter(marker -> marker.isCalled(text) || marker.type().equalsIgnoreCase(text))
        .map(
            marker ->
                Mark.at(
                    marker.sample() / recording.info().rateHz(),
                    marker.channel() == Marker.ALL_CHANNELS ? Mark.NO_CHANNEL : marker.channel()));
  }

  /** A table that covers several recordings names each in its {@code file} column. */
  private Stream<Mark> fromTable(Path path, Recording file, SignalInfo info) throws IOException {
    List<Event> events = EventsTable.read(path);
    boolean shared = events.stream().map(event -> event.get("file")).distinct().count() > 1;
    return events.stream()
        .filter(event -> !shared || isNamed(file, event.get("file")))
        .filter(event -> name == null || event.name().equalsIgnoreCase(name))
        .map(
            event ->
                Mark.at(
                    event.onsetSeconds(), info.find(event.get("channel")).orElse(Mark.NO_CHANNEL)));
  }

  private static boolean isNamed(Recording recording, String fileName) {
    String ending = "/" + fileName.replace('\\', '/');
    return recording instanceof FileRecording stored
        && stored.files().stream()
            .anyMatch(path -> path.toAbsolutePath().toString().replace('\\', '/').endsWith(ending));
  }

  private static List<Mark> inside(List<Mark> marks, double seconds, Consumer<String> warn) {
    List<Mark> inside =
        marks.stream().filter(mark -> mark.seconds() >= 0 && mark.seconds() < seconds).toList();
    if (inside.isEmpty()) {
      throw new BadInputException(
          Text.format("no event lies within its %.1f s; give onsets in seconds", seconds));
    }
    if (inside.size() < marks.size()) {
      warn.accept((marks.size() - inside.size()) + " events lie outside it and were left out");
    }
    return inside;
  }
}
