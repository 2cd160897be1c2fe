package dev.trough.formats.internal.usable;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Markers of one name that overlap in time, taken together.
 *
 * @param channels the indices of those concerned, with {@link Marker#ALL_CHANNELS} for all
 */
public record Episode(String name, Stretch stretch, SortedSet<Integer> channels) {
  /** In order of time, named by their descriptions. */
  public static List<Episode> of(List<Marker> markers) {
    List<Episode> episodes = new ArrayList<>();
    Map<String, Integer> latest = new HashMap<>();
    for (Marker marker :
        markers.stream().sorted(Comparator.comparingLong(Marker::sample)).toList()) {
      String name = marker.description();
      long end = marker.sample() + Math.max(1, marker.lengthSamples());
      Integer index = latest.get(name);
      if (index == null || episodes.get(index).stretch.end() < marker.sample()) {
        index = episodes.size();
        latest.put(name, index);
        episodes.add(new Episode(name, new Stretch(marker.sample(), end), new TreeSet<>()));
      }
      Episode open = episodes.get(index);
      open.channels.add(marker.channel());
      Stretch longer = new Stretch(open.stretch.start(), Math.max(end, open.stretch.end()));
      episodes.set(index, new Episode(name, longer, open.channels));
    }
    return episodes;
  }

  /** Empty if it concerns all channels. */
  public List<String> labels(SignalInfo info) {
    return channels.contains(Marker.ALL_CHANNELS)
        ? List.of()
        : channels.stream().map(index -> info.channels().get(index).label()).toList();
  }
}
