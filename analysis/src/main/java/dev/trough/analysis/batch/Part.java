package dev.trough.analysis.batch;

import dev.trough.formats.internal.usable.SignalAccount;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One recording's result as it is stored, with all that decides whether it can be used again.
 *
 * @param stamp changes when the recording or one of its sidecars does
 */
record Part<R>(
    int formatVersion,
    String version,
    String command,
    Map<String, String> settings,
    String path,
    String stamp,
    List<String> warnings,
    R result,
    @Nullable SignalAccount account,
    Screened.@Nullable Second<R> withoutArtefacts) {
  static final int FORMAT_VERSION = 1;

  /** Empty if it has artefacts, and too little signal without them. */
  Optional<Part<R>> cleaned() {
    if (withoutArtefacts == null) {
      return Optional.of(this).filter(_ -> !hasArtefacts());
    }
    return Optional.of(
        new Part<>(
            formatVersion,
            version,
            command,
            settings,
            path,
            stamp,
            withoutArtefacts.warnings(),
            withoutArtefacts.result(),
            null,
            null));
  }

  private boolean hasArtefacts() {
    return account != null && !account.artefacts().isEmpty();
  }

  Analysed<R> named(String file) {
    return new Analysed<>(file, path, warnings, result);
  }
}
