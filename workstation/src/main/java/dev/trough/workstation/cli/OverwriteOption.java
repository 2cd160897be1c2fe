package dev.trough.workstation.cli;

import dev.trough.core.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --force} flag. */
public final class OverwriteOption {
  @Option(names = "--force", description = "Replace output that already exists.")
  private boolean force;

  public boolean allowed() {
    return force;
  }

  /** Refuses to go on if writing {@code output} would replace a file unasked. */
  public void check(Path output) {
    if (!force && Files.exists(output)) {
      throw new BadInputException(output + " already exists; choose another name or add --force");
    }
  }
}
