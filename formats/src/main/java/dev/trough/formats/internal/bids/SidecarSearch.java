package dev.trough.formats.internal.bids;

import dev.trough.formats.internal.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Finds the sidecars that apply to a recording. Under BIDS's inheritance rule those are the files,
 * beside it or above it in the data set, whose name has no entity that the recording's lacks. A
 * recording with any other name has only sidecars that start with its whole name.
 */
public final class SidecarSearch {
  /** The root, sub-, ses- and eeg. */
  private static final int LEVELS = 4;

  private final List<String> entities;
  private final String modality;
  private final List<Path> candidates = new ArrayList<>();

  SidecarSearch(Path recording) throws IOException {
    List<String> parts = parts(FileNames.stem(recording).replaceFirst("(?i)\\.fif$", ""));
    boolean bids = parts.size() > 1 && List.of("eeg", "ieeg").contains(parts.getLast());
    modality = bids ? parts.getLast() : "";
    entities = bids ? parts.subList(0, parts.size() - 1) : parts;
    for (Path folder : bids ? foldersFromRoot(recording) : List.of(recording.resolveSibling(""))) {
      FileNames.list(folder).stream()
          .filter(this::applies)
          .sorted(Comparator.comparingInt(file -> entitiesOf(file).size()))
          .forEach(candidates::add);
    }
  }

  public static boolean isRoot(Path folder) {
    return Files.isRegularFile(folder.resolve("dataset_description.json"));
  }

  /** The recording's own JSON sidecars, the most general first. */
  List<Path> descriptions() {
    return modality.isEmpty() ? List.of() : find(modality + ".json");
  }

  /** The files whose last part is, say, {@code events.tsv}, the most general first. */
  List<Path> find(String ending) {
    return candidates.stream()
        .filter(file -> parts(FileNames.name(file)).getLast().equals(ending))
        .toList();
  }

  private boolean applies(Path file) {
    String extension = FileNames.extension(file);
    if (!extension.equals(".tsv") && !extension.equals(".json")) {
      return false;
    }
    List<String> own = entitiesOf(file);
    return modality.isEmpty() ? entities.equals(own) : entities.containsAll(own);
  }

  /** Positions add a space- entity, which recordings do not have. */
  private static List<String> entitiesOf(Path sidecar) {
    List<String> parts = parts(FileNames.name(sidecar));
    return parts.subList(0, parts.size() - 1).stream()
        .filter(p -> !p.startsWith("space-"))
        .toList();
  }

  private static List<String> parts(String name) {
    return Arrays.asList(name.toLowerCase(Locale.ROOT).split("_", -1));
  }

  private static List<Path> foldersFromRoot(Path recording) {
    List<Path> folders = new ArrayList<>();
    Path folder = recording.toAbsolutePath().normalize().getParent();
    for (; folder != null && folders.size() < LEVELS; folder = folder.getParent()) {
      folders.addFirst(folder);
      if (isRoot(folder)) {
        return folders;
      }
    }
    return List.of(recording.resolveSibling(""));
  }
}
