package dev.trough.workstation.files;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.PolarityClues;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.workstation.cli.Terminal;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A recording's description, for people. */
public final class InfoText {
  private static final int TITLE_COLUMNS = 11;
  private static final int LINE_COLUMNS = 100;
  private static final int MOST_MARKER_KINDS = 12;
  private static final int LONGEST_MARKER_TEXT = 70;

  private final FileRecording recording;
  private final PrintWriter out;
  private final List<Channel> channels;

  InfoText(FileRecording recording, PrintWriter out) {
    this.recording = recording;
    this.out = out;
    channels = recording.info().channels();
  }

  public static String size(Recording recording) {
    int channels = recording.info().channelCount();
    return String.format(
        Locale.ROOT,
        "%d channel%s at %s Hz, %d samples (%.1f s)",
        channels,
        channels == 1 ? "" : "s",
        Numbers.plain(recording.info().rateHz()),
        recording.samples(),
        recording.samples() / recording.info().rateHz());
  }

  void print() {
    line("Format", recording.format());
    list("Files", recording.files().stream().map(FileNames::name).toList());
    line("Signal", channels.isEmpty() ? "none" : size(recording));
    if (recording.segmentStarts().size() > 1) {
      line("Segments", Integer.toString(recording.segmentStarts().size()));
    }
    recording.startTime().ifPresent(time -> line("Start", time.toString()));
    recording
        .passBand()
        .map(band -> Numbers.rough(band.lowHz()) + " to " + Numbers.rough(band.highHz()) + " Hz")
        .ifPresent(band -> line("Pass band", band));
    recording.mainsHz().ifPresent(mainsHz -> line("Mains", Numbers.plain(mainsHz) + " Hz"));
    if (!channels.isEmpty()) {
      line("Polarity", PolarityClues.word(recording.polarity()) + ": " + polarityMeaning());
    }
    printChannels();
    printMarkers();
  }

  private String polarityMeaning() {
    return switch (recording.polarity()) {
      case UNKNOWN -> "taken as electrode minus reference";
      case SUSPECT -> "a real OpenBCI Cyton sends reference minus electrode; --polarity settles it";
      case NORMAL -> "electrode minus reference, as stated";
      case CORRECTED, CORRECTED_BY_DRIVER -> "turned over to electrode minus reference";
    };
  }

  private void printChannels() {
    for (ChannelType type : ChannelType.values()) {
      String title =
          switch (type) {
            case TRIGGER -> "Trigger";
            case OTHER -> "Other";
            case EEG, EOG, ECG, EMG -> type.name();
          };
      list(title, channels.stream().filter(c -> c.type() == type).map(InfoText::name).toList());
    }
    list("Bad", channels.stream().filter(Channel::bad).map(Channel::label).toList());
    long placed = channels.stream().filter(channel -> channel.position() != null).count();
    if (placed > 0) {
      line("Positions", placed + " of " + channels.size() + " channels");
    }
  }

  private void printMarkers() {
    line("Markers", Integer.toString(recording.markers().size()));
    Map<String, Long> counts =
        recording.markers().stream()
            .collect(
                Collectors.groupingBy(InfoText::name, LinkedHashMap::new, Collectors.counting()));
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_MARKER_KINDS)
        .forEach(kind -> line("", kind.getValue() + " × " + kind.getKey()));
    if (counts.size() > MOST_MARKER_KINDS) {
      line("", "and " + (counts.size() - MOST_MARKER_KINDS) + " more kinds; --json lists them all");
    }
  }

  private static String name(Channel channel) {
    boolean plain = channel.unit().equals(Channel.MICROVOLTS) || channel.unit().isEmpty();
    return plain ? channel.label() : channel.label() + " [" + channel.unit() + "]";
  }

  private static String name(Marker marker) {
    String name = marker.alias().isEmpty() ? marker.text() : marker.text() + " = " + marker.alias();
    return name.length() > LONGEST_MARKER_TEXT
        ? name.substring(0, LONGEST_MARKER_TEXT) + "…"
        : name;
  }

  /** Breaks a long list between its items. Prints nothing for an empty one. */
  private void list(String title, List<String> items) {
    String rowTitle = title;
    StringBuilder row = new StringBuilder();
    for (String item : items) {
      if (!row.isEmpty() && TITLE_COLUMNS + row.length() + item.length() + 3 > LINE_COLUMNS) {
        line(rowTitle, row + ",");
        rowTitle = "";
        row.setLength(0);
      }
      row.append(row.isEmpty() ? "" : ", ").append(item);
    }
    if (!row.isEmpty()) {
      line(rowTitle, row.toString());
    }
  }

  private void line(String title, String text) {
    out.println(title + " ".repeat(TITLE_COLUMNS - title.length()) + Terminal.oneLine(text));
  }
}
