package dev.trough.formats.internal.events;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.text.Cells;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A row of an events table, or a marker seen as one.
 *
 * @param durationSeconds 0 where none is given
 * @param cells every cell of the row, under the {@link Cells#columnKey} of its column
 */
public record Event(double onsetSeconds, double durationSeconds, Map<String, String> cells) {
  private static final List<String> NAME_KEYS =
      Stream.of(
              "trial_type", "value", "event_type", "type", "label", "event", "description", "name")
          .map(Cells::columnKey)
          .toList();

  public static Event of(Marker marker, SignalInfo info) {
    boolean onChannel = marker.channel() >= 0 && marker.channel() < info.channelCount();
    return new Event(
        marker.sample() / info.rateHz(),
        marker.lengthSamples() > 1 ? marker.lengthSamples() / info.rateHz() : 0,
        Map.of(
            "value",
            marker.text(),
            "type",
            marker.type(),
            "description",
            marker.description(),
            "name",
            marker.alias(),
            "channel",
            onChannel ? info.channels().get(marker.channel()).label() : ""));
  }

  /** Empty if there is no such column, or it says n/a. */
  public String get(String column) {
    return cells.getOrDefault(Cells.columnKey(column), "");
  }

  /** Its trial type or, failing that, whatever else names it. */
  public String name() {
    return names().findFirst().orElse("event");
  }

  /**
   * Whether this is one of its names, whatever the case or spacing. A name such as {@code
   * Stimulus/S 1} also answers to either half, so a table or an EDF made from markers is chosen
   * from as they are.
   */
  public boolean isCalled(String wanted) {
    Marker asked = Marker.at(0, "", wanted);
    return Stream.concat(names(), Stream.of(name()))
        .flatMap(name -> Stream.concat(Stream.of(name), Stream.of(name.split("/", 2))))
        .anyMatch(asked::isCalled);
  }

  public Marker toMarker(double rateHz) {
    long length = Math.max(1, Math.round(durationSeconds * rateHz));
    return new Marker(Math.round(onsetSeconds * rateHz), length, "", name(), Marker.ALL_CHANNELS);
  }

  private Stream<String> names() {
    return NAME_KEYS.stream()
        .map(key -> cells.getOrDefault(key, ""))
        .filter(name -> !name.isEmpty());
  }
}
