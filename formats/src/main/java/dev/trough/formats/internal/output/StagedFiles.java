package dev.trough.formats.internal.output;

import dev.trough.core.BadInputException;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Output that appears whole or not at all. Files are written under hidden names and renamed on
 * {@link #commit}; closing first, or an interrupted process, removes them.
 */
public final class StagedFiles implements Closeable {
  private final Destination destination;
  private final Map<Path, Path> temporaries = new LinkedHashMap<>();

  public StagedFiles(Destination destination) {
    this.destination = destination;
  }

  /** Returns the empty temporary file that will become {@code file}. */
  public Path stage(Path file) throws IOException {
    destination.check(file);
    Path place = file.toAbsolutePath().normalize();
    if (temporaries.keySet().stream().anyMatch(f -> f.toAbsolutePath().normalize().equals(place))) {
      throw new BadInputException(file + " is named for two outputs; give each its own name");
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = file.resolveSibling(".trough-" + unique + ".partial");
    temporary.toFile().deleteOnExit();
    temporaries.put(file, Files.createFile(temporary));
    return temporary;
  }

  /** A writer that puts a question mark for a broken surrogate pair instead of failing. */
  public static Writer utf8(Path file) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8));
  }

  /** Gives the files their names, in the order they were staged. */
  public void commit() throws IOException {
    for (Path file : temporaries.keySet()) {
      destination.check(file);
    }
    RecordingLock.replace(temporaries);
    temporaries.clear();
  }

  @Override
  public void close() throws IOException {
    for (Path temporary : temporaries.values()) {
      Files.deleteIfExists(temporary);
    }
  }

  /** Writes a text file that appears whole or not at all. */
  public static void writeText(Destination destination, String text) throws IOException {
    try (StagedFiles staged = new StagedFiles(destination)) {
      Files.writeString(staged.stage(destination.path()), text);
      staged.commit();
    }
  }
}
