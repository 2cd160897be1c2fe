package dev.trough.workstation.files;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a recording. */
public final class InputOptions extends FileOptions {
  @Option(
      names = {"--input-rate", "--rate"},
      paramLabel = "HZ",
      description = "Sample rate of a text file that does not state it.")
  private @Nullable Double rateHz;

  @Override
  protected @Nullable Double inputRateHz() {
    return rateHz;
  }
}
