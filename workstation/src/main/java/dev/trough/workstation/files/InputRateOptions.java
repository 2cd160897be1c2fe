package dev.trough.workstation.files;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a recording, for a command in which {@code --rate} is another option. */
public final class InputRateOptions extends FileOptions {
  @Option(
      names = "--input-rate",
      paramLabel = "HZ",
      description = "Sample rate of a text file that does not state it.")
  private @Nullable Double rateHz;

  @Override
  protected @Nullable Double inputRateHz() {
    return rateHz;
  }
}
