package dev.trough.bridge.file;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.format.RecordingOpener;
import java.nio.file.Path;

/** Opens recording files, whose format is recognised by their content. */
public final class Recordings {
  private Recordings() {}

  /** As {@link #open(Path, ReadOptions)}, with the defaults. */
  public static Recording open(Path file) {
    return open(file, ReadOptions.DEFAULTS);
  }

  /**
   * Opens a recording together with the BIDS sidecars beside it.
   *
   * @throws BadInputException naming the file, if it cannot be read as a recording
   */
  public static Recording open(Path file, ReadOptions options) {
    return RecordingOpener.open(file, options);
  }
}
