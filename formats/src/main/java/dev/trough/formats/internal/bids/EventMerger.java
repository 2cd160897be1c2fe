package dev.trough.formats.internal.bids;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.stretch.BadMarks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Adds the events of a sidecar to a recording's markers. An event that is already a marker, as most
 * are, gives that marker an alias instead of being counted twice.
 */
final class EventMerger {
  /** Rounded onsets, and onsets counted from 1, are a sample off. */
  private static final int[] SAMPLE_SHIFTS = {0, -1, 1};

  private static final Pattern CODE_PREFIX = Pattern.compile("^[A-Za-z] *(?=\\d+$)");

  private final List<Marker> markers;
  private final Map<Long, List<Integer>> unclaimed = new HashMap<>();

  private EventMerger(List<Marker> markers) {
    this.markers = markers;
    for (int index = 0; index < markers.size(); index++) {
      unclaimed
          .computeIfAbsent(markers.get(index).sample(), sample -> new ArrayList<>())
          .add(index);
    }
  }

  static void merge(List<Event> events, Draft draft) {
    EventMerger merger = new EventMerger(draft.markers());
    SignalInfo info = new SignalInfo(draft.channels().all(), draft.rateHz());
    for (Event event : events) {
      Marker marker = event.toMarker(draft.rateHz());
      List<Marker> onChannels =
          BadMarks.isBad(marker)
              ? BadMarks.onChannels(marker, event.get("channel"), info)
              : List.of();
      OptionalInt twin = merger.claim(event, marker.sample());
      if (!onChannels.isEmpty()) {
        // The table knows the channels, which the recording's own marker may not.
        twin.stream()
            .filter(index -> !isAlike(merger.markers.get(index), onChannels.getFirst()))
            .forEach(index -> draft.replaceMarker(index, onChannels.getFirst()));
        onChannels.stream().skip(twin.isPresent() ? 1 : 0).forEach(draft::mark);
      } else if (twin.isEmpty()) {
        draft.mark(marker);

      } else if (BadMarks.isBad(marker)
          && marker.lengthSamples() > merger.markers.get(twin.getAsInt()).lengthSamples() + 1) {
        draft.replaceMarker(twin.getAsInt(), marker);
      } else if (!isNamedAfter(event, merger.markers.get(twin.getAsInt()))) {
        draft.replaceMarker(
            twin.getAsInt(), merger.markers.get(twin.getAsInt()).withAlias(event.name()));
      }
    }
  }

  private static boolean isAlike(Marker own, Marker listed) {
    return BadMarks.isBad(own)
        && own.channel() == listed.channel()
        && own.sample() == listed.sample()
        && own.lengthSamples() == listed.lengthSamples();
  }

  private OptionalInt claim(Event event, long sample) {
    for (int shift : SAMPLE_SHIFTS) {
      List<Integer> nearby = unclaimed.getOrDefault(sample + shift, List.of());
      for (int i = 0; i < nearby.size(); i++) {
        if (isSame(event, markers.get(nearby.get(i)))) {
          return OptionalInt.of(nearby.remove(/* index */ i));
        }
      }
    }
    return OptionalInt.empty();
  }

  private static boolean isNamedAfter(Event event, Marker marker) {
    return marker.isCalled(event.name()) || event.name().equals(BidsText.words(marker.text()));
  }

  /** The marker {@code S 12} is the event with the value 12. */
  private static boolean isSame(Event event, Marker marker) {
    String value = event.get("value");
    String code = CODE_PREFIX.matcher(marker.description()).replaceFirst("");
    return isNamedAfter(event, marker)
        || event.name().equals(BidsText.words(EventRows.ON_BAD_CHANNEL + marker.text()))
        || marker.isCalled(value)
        || marker.isCalled(marker.type() + "/" + value)
        || (!value.isEmpty() && value.equals(code));
  }
}
