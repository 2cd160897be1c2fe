package dev.trough.bridge.stage;

import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.util.Optional;

/**
 * An optional part of a run, such as a detector or a display. It is called off the sample thread.
 */
@FunctionalInterface
public interface LiveFeature {
  /** What a feature has to tell at the end. */
  interface Findings {
    /** An entry of the summary, which must be fit for JSON. */
    void put(String key, Object value);

    /** A line of the printed outcome. */
    void say(String line);

    void warn(String causeAndCure);
  }

  /** A stage ahead of the pipeline. At most one feature of a run may have one. */
  default Optional<FrontStage> frontStage(SignalInfo raw) {
    return Optional.empty();
  }

  /** Adds stages, taps and outputs. Bad settings are refused here, before any file is made. */
  void attach(LiveSetup setup) throws IOException;

  /** The run is over, and had samples. */
  default void finish(Findings findings) {}
}
