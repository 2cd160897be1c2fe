package dev.trough.workstation.spectral;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.events.EventChoice;
import dev.trough.formats.internal.stretch.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two conditions between which the contact of interest is found. */
final class ConditionOptions {
  @Option(
      names = "--events",
      paramLabel = "TABLE",
      description = "Take the conditions from a table with onsets in seconds, such as events.tsv.")
  private @Nullable Path table;

  @Option(
      names = "--conditions",
      split = ",",
      paramLabel = "NAME",
      description =
          "Two markers, or two kinds of row in --events: finds the contact whose band power differs"
              + " most. An event without a duration lasts until the next of either kind.")
  private @Nullable List<String> names;

  void check() {
    if (names == null ? table != null : names.size() != 2) {
      throw new BadInputException(
          "--conditions takes two event names, such as --conditions left,right");
    }
  }

  /** The periods of the first condition and of the second; nothing if none were asked for. */
  List<List<Span>> periods(Recording recording) throws IOException {
    if (names == null) {
      return List.of();
    }
    List<Event> first = new EventChoice(table, List.of(names.getFirst()), List.of()).in(recording);
    List<Event> second = new EventChoice(table, List.of(names.getLast()), List.of()).in(recording);
    NavigableSet<Double> onsets = new TreeSet<>();
    Stream.concat(first.stream(), second.stream()).map(Event::onsetSeconds).forEach(onsets::add);
    return Stream.of(first, second)
        .map(kind -> kind.stream().map(event -> period(event, onsets, recording)).toList())
        .toList();
  }

  private static Span period(Event event, NavigableSet<Double> onsets, Recording recording) {
    double rateHz = recording.info().rateHz();
    double onset = event.onsetSeconds();
    double next = Objects.requireNonNullElse(onsets.higher(onset), recording.samples() / rateHz);
    return StudyInput.span(
        onset, event.durationSeconds() > 0 ? onset + event.durationSeconds() : next, rateHz);
  }
}
