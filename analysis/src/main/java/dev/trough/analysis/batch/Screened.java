package dev.trough.analysis.batch;

import dev.trough.formats.internal.usable.SignalAccount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recording's result, with what was left out of it.
 *
 * @param account null where none was kept
 * @param withoutArtefacts null if there are none, or if too little signal is left without them
 */
public record Screened<R>(
    R result, @Nullable SignalAccount account, @Nullable Second<R> withoutArtefacts) {

  /** A result of the second pass, which has warnings of its own. */
  public record Second<R>(List<String> warnings, R result) {}

  public static <R> Screened<R> of(R result) {
    return new Screened<>(result, null, null);
  }
}
