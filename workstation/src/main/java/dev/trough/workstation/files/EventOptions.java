package dev.trough.workstation.files;

import dev.trough.formats.internal.events.EventChoice;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose events. */
public final class EventOptions {
  @Option(
      names = "--events",
      paramLabel = "TABLE",
      description =
          "Take events from a table with onsets in seconds, such as events.tsv or spikes.tsv.")
  private @Nullable Path table;

  @Option(
      names = "--event",
      split = ",",
      paramLabel = "NAME",
      description = "Take the markers of this name or type; with --events, only those rows.")
  private @Nullable List<String> names;

  @Option(
      names = "--event-channel",
      split = ",",
      paramLabel = "LABEL",
      description = "Keep only the events on these channels.")
  private @Nullable List<String> channels;

  public EventChoice choice() {
    return new EventChoice(
        table,
        Objects.requireNonNullElse(names, List.of()),
        Objects.requireNonNullElse(channels, List.of()));
  }
}
