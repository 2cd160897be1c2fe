package dev.trough.analysis.mr;

import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.Marker;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The markers of a recording that come from the scanner, on each volume or each slice. */
final class ScannerMarkers {
  private static final int FEWEST = 3;
  private static final int TEXTS_IN_MESSAGE = 8;

  private final List<Marker> markers;

  ScannerMarkers(List<Marker> all, @Nullable String text) {
    VolumeMarkers names = new VolumeMarkers(text);
    List<Marker> matching = all.stream().filter(names::matches).toList();
    if (text != null && matching.isEmpty()) {
      throw new BadInputException(
          "no marker is called '" + text + "'; " + choices(all) + "leave --volume-marker out");
    }
    markers = text == null ? sparsestKind(matching) : matching;
  }

  /** Where both are marked, volumes are fewer than slices. Counters in a name are ignored. */
  private static List<Marker> sparsestKind(List<Marker> markers) {
    List<List<Marker>> kinds =
        List.copyOf(
            markers.stream()
                .collect(
                    Collectors.groupingBy(
                        marker -> marker.text().replaceAll("\\d|_(on|off)$", ""),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    return kinds.stream()
        .filter(kind -> kind.size() >= FEWEST)
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  private static String choices(List<Marker> all) {
    String texts =
        all.stream()
            .map(marker -> "'" + marker.text() + "'")
            .distinct()
            .limit(TEXTS_IN_MESSAGE)
            .collect(Collectors.joining(", "));
    return texts.isEmpty() ? "" : "choose from " + texts + ", or ";
  }

  boolean isEmpty() {
    return markers.isEmpty();
  }

  String name() {
    return markers.getFirst().text();
  }

  double[] positionsIn(WorkingCopy copy) {
    return markers.stream()
        .mapToDouble(marker -> copy.positionOf((double) marker.sample()))
        .filter(position -> position >= 0 && position < copy.whole().end())
        .distinct()
        .toArray();
  }
}
