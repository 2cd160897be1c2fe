package dev.trough.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Names of files that belong together, which may have come from a system that ignores case. */
public final class FileNames {
  private FileNames() {}

  public static String name(Path file) {
    Path name = file.toAbsolutePath().normalize().getFileName();
    return name == null ? "" : name.toString();
  }

  /** The name without its extension. */
  public static String stem(Path file) {
    String name = name(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  /** In lower case, with its dot; empty if there is none. */
  public static String extension(Path file) {
    return name(file).substring(stem(file).length()).toLowerCase(Locale.ROOT);
  }

  public static Path withExtension(Path file, String extension) {
    return file.resolveSibling(stem(file) + extension);
  }

  /** The existing file beside {@code file} called {@code name}, in any case, less its folders. */
  public static Optional<Path> beside(Path file, String name) throws IOException {
    String bare = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    try {
      if (Files.isRegularFile(file.resolveSibling(bare))) {
        return Optional.of(file.resolveSibling(bare));
      }
    } catch (InvalidPathException notAName) {
      return Optional.empty();
    }
    return list(file.resolveSibling("")).stream()
        .filter(other -> name(other).equalsIgnoreCase(bare) && Files.isRegularFile(other))
        .findFirst();
  }

  /** The path itself, or the closest folder above it, that exists. */
  public static Path nearestExisting(Path path) {
    Path place = path.toAbsolutePath();
    while (!Files.exists(place, LinkOption.NOFOLLOW_LINKS) && place.getParent() != null) {
      place = place.getParent();
    }
    return place;
  }

  /** A folder's entries in order of name; none if it may not be listed. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isReadable(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
