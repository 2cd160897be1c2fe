package dev.trough.formats.internal.bids;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import dev.trough.formats.internal.text.StrictJson;
import dev.trough.formats.internal.text.TextFiles;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** A session's {@code electrodes.tsv} and {@code coordsystem.json}, which all its runs share. */
public final class ElectrodeFiles {
  private static final String TABLE = "_electrodes.tsv";
  private static final String SYSTEM = "_coordsystem.json";

  private record Pair(String space, String table, String system) {}

  private ElectrodeFiles() {}

  /**
   * Writes them if there are positions, and for iEEG in any case.
   *
   * @param inputs the files that were read; a BIDS pair among them is copied, to keep its space
   */
  public static void write(
      BidsLayout layout, Path header, SignalInfo info, List<Path> inputs, Consumer<String> warn)
      throws IOException {
    boolean isImplanted = layout.target().implant().isPresent();
    boolean isPlaced = info.channels().stream().anyMatch(channel -> channel.position() != null);
    if (!isPlaced && !isImplanted) {
      return;
    }
    Optional<Pair> given = isPlaced ? given(inputs, isImplanted) : Optional.empty();
    Pair pair = given.orElseGet(() -> made(info, isImplanted, isPlaced));
    String stem = layout.sessionStem() + pair.space();
    for (Path old : FileNames.list(header.resolveSibling(""))) {
      if (!FileNames.name(old).endsWith(TABLE)) {
        continue;
      }
      if (isPlaced && isUnfilled(old, layout.sessionStem(), info)) {
        Files.delete(old);
        Files.deleteIfExists(systemOf(old));
      } else {
        if (isPlaced && !TextFiles.read(old).equals(pair.table())) {
          warn.accept(
              old
                  + " stays, and stands for this run too, whose positions differ; give a new"
                  + " placement a --session of its own");
        }
        return;
      }
    }
    BidsText.replace(header.resolveSibling(stem + SYSTEM), pair.system());
    BidsText.replace(header.resolveSibling(stem + TABLE), pair.table());
  }

  /** Whether it is just what an earlier run without positions wrote. */
  private static boolean isUnfilled(Path table, String stem, SignalInfo info) throws IOException {
    return FileNames.name(table).equals(stem + TABLE)
        && TextFiles.read(table).equals(made(info, true, false).table());
  }

  /** BIDS asks iEEG for the table even where no position is known. */
  static boolean holdsOnlyNames(Path file) throws IOException {
    TextTable table = TextTable.read(file, "name");
    return table.find("x").isPresent()
        && table.rows().stream().allMatch(row -> table.text(row, "x").isEmpty());
  }

  private static Path systemOf(Path table) {
    return table.resolveSibling(FileNames.name(table).replace(TABLE, SYSTEM));
  }

  private static Optional<Pair> given(List<Path> inputs, boolean isImplanted) throws IOException {
    for (Path table : inputs) {
      String name = FileNames.name(table);
      if (name.endsWith(TABLE) && Files.isRegularFile(systemOf(table))) {
        String system = TextFiles.read(systemOf(table));
        if (system.contains(isImplanted ? "\"iEEGCoordinateSystem" : "\"EEGCoordinateSystem")) {
          String space = name.replaceFirst("^.*?(_space-\\p{Alnum}+)?" + TABLE + "$", "$1");
          return Optional.of(new Pair(space, TextFiles.read(table), system));
        }
      }
    }
    return Optional.empty();
  }

  private static Pair made(SignalInfo info, boolean isImplanted, boolean isPlaced) {
    List<String> columns = List.of("name", "x", "y", "z", "size").subList(0, isImplanted ? 5 : 4);
    StringBuilder table = new StringBuilder(BidsText.row(columns));
    List<String> labels = BrainVisionText.distinct(info.labels());
    for (int index = 0; index < labels.size(); index++) {
      Channel channel = info.channels().get(index);
      Position at = isPlaced ? channel.position() : null;
      if (at == null && channel.type() != ChannelType.EEG) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(BidsText.cell(labels.get(index))));
      if (at != null && at.isKnown()) {
        DoubleStream.of(at.xMillimetres(), at.yMillimetres(), at.zMillimetres())
            .forEach(millimetres -> cells.add(BidsText.number(millimetres, 3)));
      }
      while (cells.size() < columns.size()) {
        cells.add(BidsText.UNKNOWN);
      }
      table.append(BidsText.row(cells));
    }
    String prefix = isImplanted ? "iEEG" : "EEG";
    Map<String, String> system = new LinkedHashMap<>();
    system.put(prefix + "CoordinateSystem", "Other");
    system.put(prefix + "CoordinateUnits", "mm");
    system.put(
        prefix + "CoordinateSystemDescription",
        isPlaced
            ? "The origin is that of the source. On the scalp, x points to the right ear, y to the"
                + " nose and z up."
            : "No positions are known.");
    return new Pair("", table.toString(), StrictJson.write(system));
  }
}
