package dev.trough.workstation.files;

import dev.trough.bridge.file.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a recording. */
public final class InputOptions extends FileOptions {
  @Option(names = "--rate", paramLabel = "HZ", description = "Short for --input-rate.")
  private @Nullable Double rateHz;

  @Override
  public ReadOptions readOptions() {
    return rateHz == null ? super.readOptions() : super.readOptions().withRateHz(rateHz);
  }
}
