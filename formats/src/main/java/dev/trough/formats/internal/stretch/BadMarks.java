package dev.trough.formats.internal.stretch;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the markers by which people and other programs rule a stretch out. */
public final class BadMarks {
  /** BrainVision's Bad Interval, and MNE's BAD_ anything, also behind a type such as Comment/. */
  private static final Pattern BAD =
      Pattern.compile("(^|/)\\s*((?i:bad)(?!\\p{L})|BAD|Bad\\p{Lu})");

  /** How MNE names the channel of an annotation in an EDF. */
  private static final String ON_CHANNEL = "@@";

  private BadMarks() {}

  /** An instant that is called just "bad" is taken for a trial's outcome. */
  public static boolean isBad(Marker marker) {
    boolean lasts = marker.lengthSamples() > 1;
    return Stream.of(marker.text(), marker.alias())
        .anyMatch(
            name -> BAD.matcher(name).find() && (lasts || !name.matches("(?i)(.*/)?\\s*bad\\s*")));
  }

  /** The recording's bad marks, each on the channel that it names. */
  public static List<Marker> in(Recording recording) {
    List<Marker> marks = new ArrayList<>();
    for (Marker marker : recording.markers()) {
      if (isBad(marker)) {
        int at = marker.description().lastIndexOf(ON_CHANNEL);
        String label = at < 0 ? "" : marker.description().substring(at + ON_CHANNEL.length());
        List<Marker> own = onChannels(marker, label, recording.info());
        marks.addAll(own.isEmpty() ? List.of(marker) : own);
      }
    }
    return marks;
  }

  /** A copy for each channel that a cell names: one label, a list of them, or a bipolar pair. */
  public static List<Marker> onChannels(Marker marker, String cell, SignalInfo info) {
    if (cell.isBlank()) {
      return List.of();
    }
    return (info.find(cell).isPresent() ? Stream.of(cell) : Stream.of(cell.split("[,;|]")))
        .map(label -> label.replaceAll("[\\[\\]'\"]", "").strip())
        .flatMap(
            label ->
                info.find(label).isPresent() ? Stream.of(label) : Stream.of(label.split("[- ]")))
        .flatMapToInt(label -> info.find(label).stream())
        .distinct()
        .mapToObj(
            channel ->
                new Marker(
                    marker.sample(),
                    marker.lengthSamples(),
                    marker.type(),
                    marker.description(),
                    channel))
        .toList();
  }
}
