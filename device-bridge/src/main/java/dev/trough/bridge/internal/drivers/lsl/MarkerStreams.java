package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The marker streams that go with a signal: those that were chosen when it was first opened. */
final class MarkerStreams {
  /** Trough's own streams are left out, or its markers would come back to it. */
  private static final String ALL =
      "(type='Markers' and not(starts-with(source_id,'" + Outlet.SOURCE_ID_PREFIX + "')))";

  private final DeviceUri uri;
  private final String wanted;
  private @Nullable List<PinnedStream> pinned;

  MarkerStreams(DeviceUri uri) {
    this.uri = uri;
    wanted = uri.text("markers").orElse("all");
  }

  /** Only the first opening throws: later a missing marker stream must not hold the signal up. */
  List<LslInlet> open() {
    if (pinned != null) {
      return pinned.isEmpty() ? List.of() : openAgain(pinned);
    }
    if (wanted.equals("all")) {
      return openAll();
    }
    List<PinnedStream> named =
        wanted.equals("none") ? List.of() : List.of(PinnedStream.markers(uri, wanted));
    List<LslInlet> inlets = named.stream().map(PinnedStream::open).toList();
    pinned = named;
    return inlets;
  }

  /** How many were chosen. */
  int count() {
    return pinned == null ? 0 : pinned.size();
  }

  private List<LslInlet> openAll() {
    List<PinnedStream> chosen = new ArrayList<>();
    List<LslInlet> inlets = new ArrayList<>();
    try (StreamSearch search = StreamSearch.of(ALL)) {
      List<String> names =
          search.streams().stream()
              .filter(stream -> !LslSyncBox.listensTo(stream))
              .map(StreamIdentity::name)
              .distinct()
              .toList();
      for (String name : names) {
        PinnedStream stream = PinnedStream.markers(uri, name);
        try {
          inlets.add(stream.openFrom(search));
          chosen.add(stream);
        } catch (BadInputException failure) {
          // A stream that has ended since it answered is no reason to refuse.
          if (search.streams().stream().filter(other -> other.name().equals(name)).count() > 1) {
            inlets.forEach(LslInlet::close);
            throw failure;
          }
        }
      }
    }
    pinned = chosen;
    return inlets;
  }

  private static List<LslInlet> openAgain(List<PinnedStream> streams) {
    List<LslInlet> inlets = new ArrayList<>();
    String any = streams.stream().map(PinnedStream::predicate).collect(Collectors.joining(" or "));
    try (StreamSearch search = StreamSearch.of("(" + any + ")")) {
      for (PinnedStream stream : streams) {
        try {
          inlets.add(stream.openFrom(search));
        } catch (BadInputException _) {
          // The amplifier warns of it, from the count.
        }
      }
    }
    return inlets;
  }
}
