package dev.trough.bridge.stage;

import dev.trough.core.BadInputException;
import java.io.IOException;

/** An optional part of a run, such as a detector or a display. */
@FunctionalInterface
public interface LiveFeature {
  /**
   * Adds stages, taps, panels and outputs, once for each run and off the sample thread. A {@link
   * BadInputException} or an {@link IOException} refuses the run before any file is made. If it
   * throws anything else, or takes more than 5 s, the run records its raw signal, and neither
   * processes nor fires.
   */
  void attach(LiveSetup setup) throws IOException;
}
