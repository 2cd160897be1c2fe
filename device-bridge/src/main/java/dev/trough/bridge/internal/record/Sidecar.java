package dev.trough.bridge.internal.record;

import dev.trough.formats.internal.FileNames;
import java.nio.file.Path;

/** Words the JSON file that lies beside a recording. */
@FunctionalInterface
public interface Sidecar {
  /**
   * The part of a run that one recording holds.
   *
   * @param firstSample the run's count at the recording's first sample
   * @param closed false while it is being written, so also after a crash or a disk failure
   */
  record Extent(long firstSample, long samples, boolean closed) {}

  String json(Extent extent);

  static Path beside(Path header) {
    return FileNames.withExtension(header, ".run.json");
  }
}
