package dev.trough.analysis.report;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.output.RecordingLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where a report goes. The folder may hold other files; ours are replaced only on request.
 *
 * @param replace whether existing output may be overwritten
 */
public record OutputFolder(Path path, boolean replace) {
  /** Refuses now, before any work, what could not be written afterwards. */
  public void checkUsable() throws IOException {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new BadInputException(existing + " is a file; give --out a folder");
    }
    if (!Files.isWritable(existing)) {
      throw new BadInputException(existing + " cannot be written to; give --out another folder");
    }
    checkFree(List.of(Report.PAGE_FILE, Report.RESULTS_FILE));
  }

  /** Refuses now a file that would not be replaced afterwards. */
  public void checkFree(Collection<String> names) throws IOException {
    for (String name : names) {
      RecordingLock.refuseIfClaimed(path.resolve(name));
      if (!replace && Files.exists(path.resolve(name))) {
        throw new BadInputException(
            path.resolve(name) + " already exists; choose another folder or add --force");
      }
    }
  }

  /** Files get their real names only once all of them are complete. */
  void write(Map<String, Report.Content> files) throws IOException {
    checkFree(files.keySet());
    boolean isNew = !Files.exists(path);
    Path staging = Files.createTempDirectory(Files.createDirectories(path), ".partial-");
    try {
      for (Map.Entry<String, Report.Content> file : files.entrySet()) {
        file.getValue().writeTo(withParent(staging.resolve(file.getKey())));
      }
      Map<Path, Path> replacements = new LinkedHashMap<>();
      for (String name : files.keySet()) {
        replacements.put(withParent(path.resolve(name)), staging.resolve(name));
      }
      RecordingLock.replace(replacements);
    } finally {
      deleteTree(staging);
      if (isNew) {
        deleteIfEmpty(path);
      }
    }
  }

  private static Path withParent(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return file;
  }

  private static void deleteTree(Path root) throws IOException {
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(entry);
      }
    }
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      if (entries.findAny().isPresent()) {
        return;
      }
    }
    Files.delete(folder);
  }
}
