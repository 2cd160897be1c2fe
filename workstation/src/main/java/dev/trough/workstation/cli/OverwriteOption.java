package dev.trough.workstation.cli;

import picocli.CommandLine.Option;

/** The {@code --force} flag. */
public final class OverwriteOption {
  @Option(names = "--force", description = "Replace output that already exists.")
  private boolean force;

  public boolean allowed() {
    return force;
  }
}
