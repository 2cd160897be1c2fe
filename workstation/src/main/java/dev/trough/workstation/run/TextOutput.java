package dev.trough.workstation.run;

import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.workstation.cli.OverwriteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text file that appears whole or not at all. */
public final class TextOutput {
  private TextOutput() {}

  public static void write(Path file, String text, OverwriteOption overwrite) throws IOException {
    try (StagedFiles staged = new StagedFiles(Destination.of(file, overwrite.allowed()))) {
      Files.writeString(staged.stage(file), text);
      staged.commit();
    }
  }
}
