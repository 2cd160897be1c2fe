package dev.trough.workstation.files;

import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.usable.SignalChoice;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which of a recording's signal is usable. */
public final class UsableOptions extends TimeRangeOptions {
  private static final double WIDEST_MARGIN_SECONDS = 600;

  @Option(
      names = "--keep-bad",
      description = "Use the stretches and channels that are marked bad, too.")
  private boolean keepsBad;

  @Option(
      names = "--reject",
      paramLabel = "TABLE",
      description = "Leave out these events, such as those of spikes.tsv or stretches.tsv.")
  private @Nullable Path rejected;

  @Option(
      names = "--reject-margin",
      paramLabel = "S",
      defaultValue = "0",
      description = "Widen each rejected event by this much on both sides. Default: 0.")
  private double marginSeconds;

  @Option(
      names = "--reject-own-channel",
      description = "Reject only on the channel that a row names.")
  private boolean ownChannelOnly;

  @Option(
      names = "--artefacts",
      paramLabel = "mark|reject|off",
      description =
          "Muscle, blinks, movement and pops: point them out, leave them out, or do not look."
              + " Default: mark in analyze and report, otherwise off.")
  private SignalChoice.@Nullable Artefacts artefacts;

  /** Whether the user asks for other marks than the file's own. */
  public boolean changesMarks() {
    return keepsBad
        || rejected != null
        || (artefacts != null && artefacts != SignalChoice.Artefacts.OFF);
  }

  public SignalChoice choice(SignalChoice.Artefacts byDefault) {
    return new SignalChoice(
        range(),
        keepsBad,
        rejected,
        Ranges.within("--reject-margin", marginSeconds, 0, WIDEST_MARGIN_SECONDS),
        ownChannelOnly,
        artefacts == null ? byDefault : artefacts);
  }
}
