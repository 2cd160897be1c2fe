package dev.trough.formats.internal.brainvision;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.text.Numbers;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The text of a .vhdr and a .vmrk for little-endian float32 frames, to be stored as UTF-8. The
 * header states no length, so the files are valid at any moment while they grow.
 */
public final class BrainVisionText {
  /** The type of the marker on the first sample after a pause. */
  public static final String NEW_SEGMENT = "New Segment";

  static final double MICROS_PER_SECOND = 1e6;
  private static final String LINE_END = "\r\n";

  private BrainVisionText() {}

  public static String header(BrainVisionFiles files, Metadata metadata, List<String> comments) {
    List<Channel> channels = metadata.info().channels();
    List<String> lines = opening("Header File", files);
    lines.add("MarkerFile=" + FileNames.name(files.markers()));
    lines.add("DataFormat=BINARY");
    lines.add("DataOrientation=MULTIPLEXED");
    lines.add("NumberOfChannels=" + channels.size());
    lines.add("SamplingInterval=" + Numbers.plain(MICROS_PER_SECOND / metadata.info().rateHz()));
    lines.addAll(List.of("", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32"));
    lines.addAll(List.of("", "[Channel Infos]"));
    List<String> labels = distinct(metadata.info().labels());
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      // An empty unit would mean µV.
      String unit = channel.unit().isBlank() ? "n/a" : FreeText.escape(channel.unit());
      lines.add("Ch" + (index + 1) + "=" + FreeText.escape(labels.get(index)) + ",,1," + unit);
    }
    lines.addAll(Coordinates.lines(channels));
    lines.addAll(List.of("", "[Comment]"));
    lines.addAll(TroughNotes.lines(metadata));
    comments.forEach(comment -> lines.add("; " + FreeText.escapeControls(comment)));
    return String.join(LINE_END, lines) + LINE_END;
  }

  /** The marker file up to its first marker. */
  public static String markerPreamble(BrainVisionFiles files) {
    List<String> lines = opening("Marker File,", files);
    lines.addAll(List.of("", "[Marker Infos]"));
    return String.join(LINE_END, lines) + LINE_END;
  }

  /** One marker with its line end. Numbers count from 1. */
  public static String markerLine(int number, Marker marker) {
    return markerFields(number, marker) + LINE_END;
  }

  /** A {@link #NEW_SEGMENT} marker with the time of its sample. */
  public static String markerLine(int number, Marker marker, LocalDateTime time) {
    return markerFields(number, marker) + "," + dateFormat().format(time) + LINE_END;
  }

  static boolean startsSegment(Marker marker) {
    return marker.type().equalsIgnoreCase(NEW_SEGMENT);
  }

  /** Numbers the later channels of one label, since MNE cannot open a header that repeats one. */
  public static List<String> distinct(List<String> labels) {
    Set<String> taken = new HashSet<>(labels);
    List<String> distinct = new ArrayList<>();
    for (String label : labels) {
      String name = label;
      for (int copy = 2; distinct.contains(label) && !taken.add(name); copy++) {
        name = label + " (" + copy + ")";
      }
      distinct.add(name);
    }
    return distinct;
  }

  private static DateTimeFormatter dateFormat() {
    return DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);
  }

  private static String markerFields(int number, Marker marker) {
    return String.join(
        ",",
        "Mk" + number + "=" + FreeText.escape(marker.type()),
        FreeText.escape(marker.description()),
        Long.toString(marker.sample() + 1),
        Long.toString(marker.lengthSamples()),
        Integer.toString(marker.channel() + 1));
  }

  private static List<String> opening(String kind, BrainVisionFiles files) {
    return new ArrayList<>(
        List.of(
            "Brain Vision Data Exchange " + kind + " Version 1.0",
            FreeText.SIGNATURE,
            "",
            "[Common Infos]",
            "Codepage=UTF-8",
            "DataFile=" + FileNames.name(files.data())));
  }
}
