package dev.trough.bridge.internal.process;

import dev.trough.bridge.stage.LiveFeature;
import dev.trough.core.signal.SignalInfo;
import java.util.Optional;

/**
 * A feature of Trough's own, which may take its time to attach, and may come before the pipeline.
 */
@FunctionalInterface
public interface OwnFeature extends LiveFeature {
  default Optional<FrontStage> frontStage(SignalInfo raw) {
    return Optional.empty();
  }
}
