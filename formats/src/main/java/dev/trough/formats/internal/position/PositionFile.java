package dev.trough.formats.internal.position;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.ChannelList;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads electrode positions, in millimetres, from a file recognised by its content. */
public final class PositionFile {
  private PositionFile() {}

  public static Layout read(Path file) throws IOException {
    String text = TextFiles.read(file);
    Layout layout =
        AsaPositions.matches(text) ? AsaPositions.read(file, text) : PositionTable.read(file);
    return layout.facingForward();
  }

  /** Replaces the positions of a recording's channels, so that two frames are never mixed. */
  public static void apply(Path file, Draft draft) throws IOException {
    Layout layout = read(draft.uses(file));
    ChannelList channels = draft.channels();
    List<String> labels = channels.all().stream().map(Channel::label).toList();
    List<Optional<Position>> found = layout.locate(labels);
    if (found.stream().allMatch(Optional::isEmpty)) {
      throw new BadInputException(
          "%s places none of the channels (%s); give positions under their labels"
              .formatted(file, Labels.some(labels)));
    }
    for (int index = 0; index < found.size(); index++) {
      Position position = found.get(index).orElse(null);
      channels.change(index, channel -> channel.withPosition(position));
    }
    List<String> unplaced =
        channels.all().stream()
            .filter(channel -> channel.type() == ChannelType.EEG && channel.position() == null)
            .map(Channel::label)
            .toList();
    if (!unplaced.isEmpty()) {
      draft.warn(FileNames.name(file) + " has no position for " + Labels.some(unplaced));
    }
  }

  /** Scales from a stated unit, or from the one that the layout's size suggests. */
  static Layout inMillimetres(Layout layout, String unit, Path file) {
    return switch (unit.strip().toLowerCase(Locale.ROOT)) {
      case "mm" -> layout;
      case "cm" -> layout.times(10);
      case "m" -> layout.times(1000);
      case "", "n/a" -> layout.inGuessedUnit();
      default ->
          throw new BadInputException(
              file + " gives positions in " + Numbers.quote(unit) + "; give them in m, cm or mm");
    };
  }
}
