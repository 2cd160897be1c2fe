package dev.trough.workstation.mss;

import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.signal.Recording;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose channels, reference and mains removal. */
public class ConditioningOptions {
  @Option(
      names = "--channels",
      split = ",",
      paramLabel = "LABEL",
      description = "Channels to process, in this order. Default: every good EEG channel.")
  private @Nullable List<String> channels;

  @Option(
      names = "--reference",
      paramLabel = "REF",
      description =
          "What to subtract: a channel's label, A+B (their mean), average (of all good EEG),"
              + " bipolar or laplacian (each channel's neighbours).")
  private @Nullable String reference;

  @Option(
      names = "--line",
      paramLabel = "50|60|off",
      description = "Remove mains and its harmonics; off also silences the warning about them.")
  private @Nullable String line;

  public PipelineSettings settings() {
    return settings(PipelineSettings.DEFAULTS);
  }

  /** Puts the options that were given over a command's own defaults. */
  public PipelineSettings settings(PipelineSettings defaults) {
    PipelineSettings settings = defaults;
    if (channels != null) {
      settings = settings.withChannels(labels(channels));
    }
    if (reference != null) {
      settings = settings.withReference(reference.equalsIgnoreCase("none") ? null : reference);
    }
    return line == null ? settings : settings.withMainsHz(mainsHz(line));
  }

  /** Says which neighbours a Laplacian takes in this recording. */
  public void nameNeighbours(Recording recording, Consumer<String> warn) {
    Neighbours.of(recording.info(), settings()).inFull().ifPresent(warn);
  }

  /** Whether the user has said anything about mains, {@code off} included. */
  public boolean hasLine() {
    return line != null;
  }

  private static List<String> labels(List<String> given) {
    List<String> labels = given.stream().filter(label -> !label.isBlank()).toList();
    if (labels.isEmpty()) {
      throw new BadInputException("--channels names no channel; give labels such as Oz,O1");
    }
    return labels;
  }

  /** The value of {@code --line}; 0 for off. */
  public static double mainsHz(String line) {
    return switch (line.toLowerCase(Locale.ROOT)) {
      case "50", "50.0" -> 50;
      case "60", "60.0" -> 60;
      case "off" -> 0;
      default -> throw new BadInputException("--line cannot be '" + line + "'; give 50, 60 or off");
    };
  }
}
