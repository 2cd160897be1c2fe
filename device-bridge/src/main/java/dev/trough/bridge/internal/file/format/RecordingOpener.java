package dev.trough.bridge.internal.file.format;

import dev.trough.bridge.file.ReadOptions;
import dev.trough.bridge.internal.file.Draft;
import dev.trough.bridge.internal.file.FileRecording;
import dev.trough.bridge.internal.file.brainvision.BrainVisionReader;
import dev.trough.bridge.internal.file.edf.EdfReader;
import dev.trough.bridge.internal.text.TextFiles;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;

/** Takes a path through recognition, its format's reader and the sidecars. */
public final class RecordingOpener {
  private RecordingOpener() {}

  public static FileRecording open(Path file, ReadOptions options) {
    try (Draft draft = new Draft(file, options)) {
      if (TextFiles.decode(TextFiles.head(file, 64)).contains("Brain")) {
        BrainVisionReader.read(draft);
      } else {
        EdfReader.read(draft);
      }
      return draft.finish();
    } catch (BadInputException | IOException failure) {
      throw new BadInputException(file + ": " + failure.getMessage(), failure);
    }
  }
}
