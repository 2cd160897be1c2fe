package dev.trough.formats.internal.output;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Where output goes, and what it may replace: never a file that a run is writing.
 *
 * @param inputs files that are never replaced, even with {@code overwrite}
 */
public record Destination(Path path, boolean overwrite, List<Path> inputs) {
  /** Protects every file of the given recordings, as they were returned on opening. */
  public static Destination of(Path path, boolean overwrite, Recording... inputs) {
    List<Path> files =
        Arrays.stream(inputs)
            .filter(FileRecording.class::isInstance)
            .flatMap(input -> ((FileRecording) input).files().stream())
            .toList();
    return new Destination(path, overwrite, files);
  }

  /** Refuses {@code file}, which is the output or a companion of it, unless it may be written. */
  public void check(Path file) throws IOException {
    Path folder = file.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(file + ": there is no folder " + folder + "; create it first");
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(file + ": its folder is read-only; choose another one");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new BadInputException(
            file + " is part of the input and is never replaced; choose another output name");
      }
    }
    RecordingLock.refuseIfClaimed(file);
    if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(file + " already exists; choose another name or add --force");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + " is not an ordinary file; choose another name");
    }
  }
}
