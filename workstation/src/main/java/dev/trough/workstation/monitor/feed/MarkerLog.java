package dev.trough.workstation.monitor.feed;

import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest markers. */
final class MarkerLog {
  private static final int KEPT = 4096;
  private static final int MOST_IN_VIEW = 300;
  private static final int LONGEST_TEXT = 80;

  private final Deque<Marker> markers = new ArrayDeque<>();
  private final double rateHz;

  MarkerLog(double rateHz) {
    this.rateHz = rateHz;
  }

  void add(Marker marker) {
    if (markers.size() == KEPT) {
      markers.removeLast();
    }
    markers.addFirst(marker);
  }

  /** Those that concern the channel and reach into a stretch of samples, newest first. */
  List<Slice.Event> between(long from, long to, int channel) {
    return markers.stream()
        .filter(marker -> marker.sample() + marker.lengthSamples() >= from && marker.sample() < to)
        .filter(marker -> concerns(marker, channel))
        .limit(MOST_IN_VIEW)
        .map(this::event)
        .toList();
  }

  private static boolean concerns(Marker marker, int channel) {
    return marker.channel() == channel
        || marker.channel() == Marker.ALL_CHANNELS
        || marker.type().equals(RunMarkers.TRIGGER_TYPE);
  }

  private Slice.Event event(Marker marker) {
    String text = marker.description().isBlank() ? marker.type() : marker.description();
    return new Slice.Event(
        marker.sample() / rateHz,
        (marker.sample() + marker.lengthSamples()) / rateHz,
        marker.type(),
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text);
  }
}
