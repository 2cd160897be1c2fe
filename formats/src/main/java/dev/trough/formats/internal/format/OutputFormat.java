package dev.trough.formats.internal.format;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.edf.EdfWriter;
import dev.trough.formats.internal.output.Blocks;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.formats.internal.table.TsvWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** The formats that a recording can be converted to. */
public enum OutputFormat {
  BRAINVISION,
  EDF,
  BDF,
  TSV;

  /** The format that a file's extension asks for. */
  public static OutputFormat of(Path output) {
    return switch (FileNames.extension(output)) {
      case ".vhdr" -> BRAINVISION;
      case ".edf" -> EDF;
      case ".bdf" -> BDF;
      case ".tsv" -> TSV;
      default ->
          throw new BadInputException(
              output + ": its name gives no known format; end it in .vhdr, .edf, .bdf or .tsv");
    };
  }

  /** How many times {@link #write} reads the recording. */
  public int passes() {
    return this == EDF || this == BDF ? 2 : 1;
  }

  /**
   * Writes the whole recording, or nothing.
   *
   * @param progress is told how many more frames have been read
   * @return what the format could not hold, one line each
   */
  public List<String> write(Recording recording, Destination destination, LongConsumer progress)
      throws IOException {
    Blocks blocks = new Blocks(recording, progress);
    List<String> losses = new ArrayList<>();
    switch (this) {
      case BRAINVISION -> writeBrainVision(blocks, destination);
      case EDF -> losses.addAll(writeEdf(blocks, SampleType.INT16, destination));
      case BDF -> losses.addAll(writeEdf(blocks, SampleType.INT24, destination));
      case TSV -> writeTsv(blocks, destination);
    }
    List<String> labels = recording.info().labels();
    if (this == BRAINVISION && Set.copyOf(labels).size() < labels.size()) {
      losses.add("repeated labels are numbered from (2) on");
    }
    List<String> dropped =
        Arrays.stream(Detail.values())
            .filter(detail -> !holds(detail) && detail.isIn(recording))
            .map(Detail::words)
            .toList();
    if (!dropped.isEmpty()) {
      losses.add("lost, since the format has no place for them: " + String.join(", ", dropped));
    }
    return losses;
  }

  private boolean holds(Detail detail) {
    return switch (detail) {
      case MARKERS, PAUSES, START_TIME, PASS_BAND, POLARITY -> this != TSV;
      case MARKER_CHANNELS, POSITIONS, BAD_CHANNELS, CHANNEL_TYPES, MAINS -> this == BRAINVISION;
      case MARKER_ALIASES -> false;
    };
  }

  private static void writeBrainVision(Blocks blocks, Destination destination) throws IOException {
    try (BrainVisionWriter writer =
        new BrainVisionWriter(destination, Metadata.of(blocks.recording()))) {
      blocks.forEach(writer::write);
      writer.commit();
    }
  }

  private static List<String> writeEdf(Blocks blocks, SampleType type, Destination destination)
      throws IOException {
    try (StagedFiles files = new StagedFiles(destination)) {
      Path staged = files.stage(destination.path());
      List<String> losses;
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(staged))) {
        losses = EdfWriter.write(blocks, type, out);
      }
      files.commit();
      return losses;
    }
  }

  private static void writeTsv(Blocks blocks, Destination destination) throws IOException {
    try (StagedFiles files = new StagedFiles(destination)) {
      try (Writer out = StagedFiles.utf8(files.stage(destination.path()))) {
        TsvWriter.write(blocks, out);
      }
      files.commit();
    }
  }

  /** Something that a recording may have besides its samples, and that a format may not hold. */
  private enum Detail {
    MARKERS("markers"),
    PAUSES("pauses"),
    START_TIME("the start time"),
    PASS_BAND("the pass band"),
    POLARITY("what is known of the polarity"),
    MARKER_CHANNELS("the channels of markers"),
    POSITIONS("electrode positions"),
    BAD_CHANNELS("bad-channel flags"),
    CHANNEL_TYPES("channel types"),
    MAINS("the mains frequency"),
    MARKER_ALIASES("the sidecar's names for markers");

    private final String words;

    Detail(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }

    boolean isIn(Recording recording) {
      return switch (this) {
        case MARKERS -> !recording.markers().isEmpty();
        case PAUSES -> recording.segmentStarts().size() > 1;
        case START_TIME -> recording.startTime().isPresent();
        case PASS_BAND -> recording.passBand().isPresent();
        case POLARITY -> recording.polarity() != KnownPolarity.UNKNOWN;
        case MARKER_CHANNELS ->
            anyMarker(recording, marker -> marker.channel() != Marker.ALL_CHANNELS);
        case POSITIONS -> anyChannel(recording, channel -> channel.position() != null);
        case BAD_CHANNELS -> anyChannel(recording, Channel::bad);
        case CHANNEL_TYPES -> anyChannel(recording, Detail::hasUnguessableType);
        case MAINS -> recording.mainsHz().isPresent();
        case MARKER_ALIASES -> anyMarker(recording, marker -> !marker.alias().isEmpty());
      };
    }

    private static boolean hasUnguessableType(Channel channel) {
      return (channel.unit().equals(Channel.MICROVOLTS) || channel.unit().isEmpty())
          && channel.type() != ChannelTypes.ofLabel(channel.label());
    }

    private static boolean anyChannel(Recording recording, Predicate<Channel> test) {
      return recording.info().channels().stream().anyMatch(test);
    }

    private static boolean anyMarker(Recording recording, Predicate<Marker> test) {
      return recording.markers().stream().anyMatch(test);
    }
  }
}
