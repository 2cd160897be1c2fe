package dev.trough.workstation.run;

import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/**
 * An optional part of {@code trough run}: a picocli mixin that holds its own options and does
 * nothing unless they are given. The methods are called in this order, off the sample thread.
 */
public interface LiveFeature {
  /** A stage ahead of the pipeline. At most one feature of a run may have one. */
  default Optional<FrontStage> frontStage(SignalInfo raw, Terminal terminal) {
    return Optional.empty();
  }

  /** Adds stages, taps and outputs. Bad settings are refused here, before any file is made. */
  default void attach(LiveSetup setup, Terminal terminal) throws IOException {}

  /** Warm-up is over and the device is about to start. */
  default void started(LiveControl run, Terminal terminal) throws IOException {}

  /** The run is over. Prints any results, and returns entries for the summary. */
  default Map<String, Object> finish(Terminal terminal) throws IOException {
    return Map.of();
  }

  /** Called last, also after a failure and when {@link #attach} was never reached. */
  default void close() {}
}
