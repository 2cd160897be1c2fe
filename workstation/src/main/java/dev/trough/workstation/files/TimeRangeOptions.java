package dev.trough.workstation.files;

import dev.trough.formats.internal.usable.TimeRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a part of a recording. */
public class TimeRangeOptions {
  @Option(
      names = "--start",
      paramLabel = "S",
      description = "Use the recording from this second on.")
  private @Nullable Double startSeconds;

  @Option(names = "--stop", paramLabel = "S", description = "Use the recording up to this second.")
  private @Nullable Double stopSeconds;

  public final TimeRange range() {
    return new TimeRange(startSeconds, stopSeconds);
  }
}
