package dev.trough.formats.internal.format;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.bids.SidecarSearch;
import dev.trough.formats.internal.fif.FifReader;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Expands files, folders and BIDS roots into recordings. */
public final class RecordingFinder {
  /** Listed whatever they hold, so that a broken recording is reported, not passed over. */
  private static final Set<String> RECORDING_EXTENSIONS =
      Set.of(".vhdr", ".ahdr", ".edf", ".bdf", ".gdf", ".set", ".xdf", ".xdfz", ".mff", ".easy");

  private static final Set<String> OTHER_EXTENSIONS =
      Set.of(".eeg", ".dat", ".fdt", ".mat", ".bak");
  private static final Set<String> TABLE_EXTENSIONS = Set.of(".csv", ".tsv", ".txt");
  private static final Pattern OTHER_TABLES =
      Pattern.compile(
          "(?i)rp_.*|(.*[_.-])?(events|channels|electrodes|scans|markers|triggers|timeseries)");
  private static final int LEAST_TABLE_ROWS = 8;

  private final List<Path> found = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  private RecordingFinder() {}

  /**
   * Each recording once: in the order given, and within a folder in order of name. A path that is
   * not a folder is passed on unchecked. In a BIDS root, only the subjects' folders are searched.
   */
  public static List<Path> find(List<Path> inputs) throws IOException {
    RecordingFinder finder = new RecordingFinder();
    for (Path input : inputs) {
      if (!Files.isDirectory(input) || isRecording(input, false)) {
        finder.add(input);
      } else if (finder.search(input, false, new HashSet<>()) == 0) {
        throw new BadInputException(
            input
                + ForeignFormat.of(input)
                    .map(
                        format ->
                            " holds no recordings that Trough reads, but "
                                + format.name()
                                + "; "
                                + format.cure())
                    .orElse(" holds no recordings; name a folder that does"));
      }
    }
    return List.copyOf(finder.found);
  }

  /** Whether any lie directly in the folder. */
  static boolean holdsRecordings(Path folder) throws IOException {
    for (Path entry : FileNames.list(folder)) {
      if (isRecording(entry, false)) {
        return true;
      }
    }
    return false;
  }

  private int search(Path folder, boolean insideBids, Set<Path> visited) throws IOException {
    if (!visited.add(folder.toRealPath())) {
      return 0;
    }
    boolean root = SidecarSearch.isRoot(folder);
    int count = 0;
    for (Path entry : FileNames.list(folder)) {
      String name = FileNames.name(entry);
      if (name.startsWith(".") || (root && !name.startsWith("sub-"))) {
        continue;
      }
      if (isRecording(entry, root || insideBids)) {
        add(entry);
        count++;
      } else if (Files.isDirectory(entry)) {
        count += search(entry, root || insideBids, visited);
      }
    }
    return count;
  }

  private void add(Path recording) {
    if (seen.add(recording.toAbsolutePath().normalize())) {
      found.add(recording);
    }
  }

  private static boolean isRecording(Path entry, boolean insideBids) throws IOException {
    String extension = FileNames.extension(entry);
    if (Files.isDirectory(entry)) {
      return extension.equals(".mff") || Format.of(entry) == Format.EGI_MFF;
    }
    if (insideBids && !FileNames.name(entry).matches(".*eeg\\.(\\w+|fif\\.gz)")) {
      return false;
    }
    if (FileNames.name(entry).matches("(?i).*\\.fif(\\.gz)?")) {
      return FifReader.isRecordingName(entry);
    }
    if (RECORDING_EXTENSIONS.contains(extension)) {
      return true;
    }
    if (OTHER_EXTENSIONS.contains(extension)
        || !Files.isRegularFile(entry)
        || !Files.isReadable(entry)) {
      return false;
    }
    return switch (Format.of(entry)) {
      case UNKNOWN -> false;
      case TEXT -> TABLE_EXTENSIONS.contains(extension) && isTableOfSamples(entry);
      default -> true;
    };
  }

  /** Unlike tables of positions, subjects or results, it is nearly all numbers. */
  private static boolean isTableOfSamples(Path file) throws IOException {
    if (OTHER_TABLES.matcher(FileNames.stem(file)).matches()) {
      return false;
    }
    try (RowReader reader = new RowReader(file)) {
      List<Row> rows = reader.opening();
      int width = rows.size() < LEAST_TABLE_ROWS ? 0 : rows.getLast().filledWidth();
      long numeric = IntStream.range(0, width).filter(c -> Heading.isNumeric(rows, c)).count();
      List<String> names = Heading.find(rows).names();
      boolean timeFirst = !names.isEmpty() && names.getFirst().matches("(?i).*(time|date).*");
      return 2 * numeric >= width && width > 0 && (timeFirst || Heading.isNumeric(rows, 0));
    } catch (BadInputException notATable) {
      return false;
    }
  }
}
