package dev.trough.formats.internal.usable;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.events.EventChoice;
import dev.trough.formats.internal.stretch.BadMarks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The signal that a user wants used, chosen alike for every command.
 *
 * @param keepsBad whether to ignore the marks that rule out stretches and channels
 * @param rejected a table of events to leave out
 * @param marginSeconds added on both sides of each of those
 * @param ownChannelOnly whether a row concerns only the channel that it names
 */
public record SignalChoice(
    TimeRange range,
    boolean keepsBad,
    @Nullable Path rejected,
    double marginSeconds,
    boolean ownChannelOnly,
    Artefacts artefacts) {

  /** A shorter gap would be bridged, and so not left out. */
  private static final double SHORTEST_REJECTION_SECONDS = 0.02;

  /** What to do about muscle, blinks, movement and pops. */
  public enum Artefacts {
    MARK,
    REJECT,
    OFF
  }

  /** For a command that applies the table in a way of its own. */
  public SignalChoice withoutTable() {
    return new SignalChoice(range, keepsBad, null, 0, false, artefacts);
  }

  /** The rows of the table, with their margins. */
  public List<Event> rejections(Recording recording) throws IOException {
    if (rejected == null) {
      return List.of();
    }
    return EventChoice.rowsFor(recording, rejected).stream()
        .map(
            row ->
                new Event(
                    row.onsetSeconds() - marginSeconds,
                    row.durationSeconds() + 2 * marginSeconds,
                    ownChannelOnly ? row.cells() : Map.of()))
        .toList();
  }

  List<Marker> rejectionMarks(Recording recording) throws IOException {
    List<Marker> marks = new ArrayList<>();
    for (Event row : rejections(recording)) {
      double seconds = Math.max(row.durationSeconds(), SHORTEST_REJECTION_SECONDS);
      double onset = row.onsetSeconds() - (seconds - row.durationSeconds()) / 2;
      Marker mark = new Event(onset, seconds, Map.of()).toMarker(recording.info().rateHz());
      String channel = row.get("channel");
      marks.addAll(
          channel.isEmpty() ? List.of(mark) : BadMarks.onChannels(mark, channel, recording.info()));
    }
    return marks;
  }
}
