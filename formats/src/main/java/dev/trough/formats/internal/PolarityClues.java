package dev.trough.formats.internal;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.formats.internal.text.JsonSidecar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a file tells of its polarity: our own note, or else signs of an OpenBCI board. */
public final class PolarityClues {
  private static final double CYTON_REFERENCE_MICROVOLTS = 4.5e6;
  private static final int[] CYTON_GAINS = {1, 2, 4, 6, 8, 12, 24};

  /** Other makers have some of the Cyton's wider ranges too. */
  private static final int USUAL_CYTON_GAIN = 24;

  private static final double RAIL_TOLERANCE_MICROVOLTS = 1;
  private static final Pattern GUI_LABEL = Pattern.compile("EXG Channel \\d+");
  private static final Pattern OPENBCI_STREAM = Pattern.compile("(?i)obci|openbci");
  private static final Pattern CYTON_SOURCE = Pattern.compile("(?i)\\s*(sim:)?cyton");
  private static final Pattern PLAYED_SOURCE = Pattern.compile("(?i)^\\s*file:|[?&]play=");

  private PolarityClues() {}

  /** The word for a header. */
  public static String word(KnownPolarity polarity) {
    KnownPolarity stored =
        polarity == KnownPolarity.CORRECTED_BY_DRIVER ? KnownPolarity.CORRECTED : polarity;
    return stored.name().toLowerCase(Locale.ROOT);
  }

  /** Takes a header's {@link #word}, and returns whether it was one. */
  public static boolean readWord(String word, Draft draft) {
    for (KnownPolarity polarity : KnownPolarity.values()) {
      if (polarity != KnownPolarity.CORRECTED_BY_DRIVER && word(polarity).equalsIgnoreCase(word)) {
        draft.setPolarity(polarity);
        return true;
      }
    }
    if (!word.isEmpty()) {
      draft.warn("the polarity in its header is no known word, and is ignored; add --polarity");
    }
    return false;
  }

  /** The OpenBCI GUI's names for its LSL streams start with {@code obci}. */
  public static void readStreamName(String name, Draft draft) {
    if (OPENBCI_STREAM.matcher(name).find()) {
      draft.setPolarity(KnownPolarity.SUSPECT);
    }
  }

  /**
   * For a BrainVision file of a version that wrote no note, and stored a Cyton's values as they
   * came. The run's sidecar names the source; without that, the rails give a Cyton away.
   */
  public static KnownPolarity ofEarlierVersion(Draft draft) {
    Optional<String> source =
        sourceOfRun(draft.file()).filter(uri -> !PLAYED_SOURCE.matcher(uri).find());
    return suspectIf(
        source.isPresent()
            ? CYTON_SOURCE.matcher(source.get()).lookingAt()
            : looksLikeCyton(draft.channels().all(), CYTON_GAINS));
  }

  /** For any other file, such as the OpenBCI GUI's BDF or a table made from its text. */
  static KnownPolarity ofChannels(List<Channel> channels) {
    return suspectIf(looksLikeCyton(channels, USUAL_CYTON_GAIN));
  }

  private static Optional<String> sourceOfRun(Path header) {
    try {
      Optional<Path> sidecar = FileNames.beside(header, FileNames.stem(header) + ".run.json");
      return sidecar.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(JsonSidecar.readWithin(sidecar.get(), "settings").get("source"));
    } catch (IOException | BadInputException unreadable) {
      return Optional.empty();
    }
  }

  private static boolean looksLikeCyton(List<Channel> channels, int... gains) {
    return channels.stream()
        .anyMatch(
            channel ->
                GUI_LABEL.matcher(channel.label()).matches()
                    || Arrays.stream(gains).anyMatch(gain -> hasCytonRail(channel, gain)));
  }

  private static boolean hasCytonRail(Channel channel, int gain) {
    return Math.abs(channel.railHigh() - CYTON_REFERENCE_MICROVOLTS / gain)
        <= RAIL_TOLERANCE_MICROVOLTS;
  }

  private static KnownPolarity suspectIf(boolean suspect) {
    return suspect ? KnownPolarity.SUSPECT : KnownPolarity.UNKNOWN;
  }
}
