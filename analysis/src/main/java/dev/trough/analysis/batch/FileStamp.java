package dev.trough.analysis.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A cheap sign of whether a recording has changed: the sizes and times of its files. */
final class FileStamp {
  private FileStamp() {}

  /** Covers the files that share the recording's name, BIDS sidecars included. */
  static String of(Path recording) throws IOException {
    String stem = recording.getFileName().toString().replaceFirst("(_i?eeg)?\\.[^.]*$", "");
    StringBuilder state = new StringBuilder();
    boolean isFolder = Files.isDirectory(recording);
    try (Stream<Path> entries = Files.list(isFolder ? recording : recording.getParent())) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (Files.isRegularFile(entry) && (isFolder || name.startsWith(stem))) {
          state.append(name).append(Files.size(entry)).append(Files.getLastModifiedTime(entry));
        }
      }
    }
    return PartStore.digest(state.toString());
  }
}
