package dev.trough.formats.internal.kinds;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a recording's labels mean beside each other: E1 is an eye in a sleep lab, not on a net. */
final class LabelSet {
  /** How firmly a label says that its channel is an electrode. */
  enum Claim {
    /** A standard site, or a label that says EEG. */
    ELECTRODE,
    /** One of a numbered row of contacts, such as LAH3 or E17. */
    CONTACT,
    /** A mere number, such as Ch3. */
    NUMBER,
    NONE
  }

  private static final Pattern SAYS_EEG = Pattern.compile("(?i)\\s*(I?EEG|EXG|ECOG|SEEG|LFP)[^.]*");
  private static final Pattern NUMBER =
      Pattern.compile("(CH|CHAN|CHANNEL|COL|COLUMN|V|VAR|UNNAMED:)?[ _#.-]*\\d+");
  private static final Pattern NUMBERED = Pattern.compile("(\\D*?)[ _]*(\\d+)(-.*)?");
  private static final Pattern BAND = Pattern.compile("DELTA|THETA|ALPHA|BETA|GAMMA");
  private static final Pattern EXTERNAL = Pattern.compile("EXG ?[1-8]");
  private static final Pattern SLEEP_EYE = Pattern.compile("E[12](([-:_/ ]?[MA][12]|-[A-Z]+)?)");
  private static final Pattern SHIN = Pattern.compile("[LR]AT ?[12]?([-:].*)?");
  private static final Pattern SPARE_INPUT = Pattern.compile("X\\d|E|ACC ?\\d+");

  /** Depth electrodes are named after the brain, and some as eye channels are. */
  private static final Set<String> SHAFTS = Set.of("LO", "IO", "SO");

  private static final int LEAST_IN_A_ROW = 3;
  private static final int LEAST_BANDS = 3;

  private final Set<String> keys;
  private final Map<String, Set<String>> numbersByStem = new HashMap<>();
  private final long sites;
  private final long electrodes;
  private final long bands;
  private final boolean hasOtherThanBands;

  LabelSet(List<String> labels) {
    keys = labels.stream().map(LabelSet::key).collect(Collectors.toSet());
    for (String key : keys) {
      Matcher parts = NUMBERED.matcher(key);
      if (parts.matches()) {
        numbersByStem.computeIfAbsent(parts.group(1), _ -> new HashSet<>()).add(parts.group(2));
      }
    }
    List<String> possible =
        keys.stream().filter(key -> ChannelTypes.ofLabel(key) == ChannelType.EEG).toList();
    sites = possible.stream().filter(LabelSet::isSite).count();
    electrodes =
        possible.stream()
            .filter(key -> !EXTERNAL.matcher(key).matches() && !SPARE_INPUT.matcher(key).matches())
            .filter(key -> isSite(key) || isInRow(key))
            .count();
    bands =
        keys.stream()
            .flatMap(key -> BAND.matcher(key).results().map(MatchResult::group))
            .distinct()
            .count();
    hasOtherThanBands = possible.stream().anyMatch(key -> !BAND.matcher(key).find());
  }

  ChannelType typeOf(String label) {
    String key = key(label);
    ChannelType alone = ChannelTypes.ofLabel(label);
    if (alone != ChannelType.EEG) {
      return isInRow(key) && SHAFTS.contains(stem(key)) ? ChannelType.EEG : alone;
    }
    Matcher eye = SLEEP_EYE.matcher(key);
    if (eye.matches() && !isInRow("E1") && (sites > 0 || !eye.group(1).isEmpty())) {
      return ChannelType.EOG;
    }
    if (SHIN.matcher(key).matches() && !isInRow(key)) {
      return ChannelType.EMG;
    }
    return isSpare(key) || isBandPower(key) || isAxis(key) ? ChannelType.OTHER : ChannelType.EEG;
  }

  Claim claimOf(String label) {
    String key = key(label);
    if (isSite(key) || SAYS_EEG.matcher(label).matches()) {
      return Claim.ELECTRODE;
    }
    if (NUMBER.matcher(key).matches()) {
      return Claim.NUMBER;
    }
    return isInRow(key) ? Claim.CONTACT : Claim.NONE;
  }

  /** Beside a cap, an amplifier's further inputs hold eyes, muscles, sensors or nothing at all. */
  private boolean isSpare(String key) {
    boolean scalp = sites > 1 && 2 * sites > electrodes;
    return (EXTERNAL.matcher(key).matches() && electrodes > 0)
        || (SPARE_INPUT.matcher(key).matches() && scalp);
  }

  /** One band's name may be a signal's. A set of them, or one with a site, is a device's output. */
  private boolean isBandPower(String key) {
    return BAND.matcher(key).find()
        && hasOtherThanBands
        && (bands >= LEAST_BANDS || Stream.of(key.split("[ ._]")).anyMatch(LabelSet::isSite));
  }

  private boolean isAxis(String key) {
    if (!key.matches("[AGM]?[ _]?[XYZ]") || keys.size() <= "XYZ".length()) {
      return false;
    }
    String sensor = key.substring(0, key.length() - 1);
    return Stream.of("X", "Y", "Z").allMatch(axis -> keys.contains(sensor + axis));
  }

  private boolean isInRow(String key) {
    return numbersByStem.getOrDefault(stem(key), Set.of()).size() >= LEAST_IN_A_ROW;
  }

  private static String stem(String key) {
    Matcher parts = NUMBERED.matcher(key);
    return parts.matches() ? parts.group(1) : key + "?";
  }

  private static boolean isSite(String key) {
    return TenTen.find(key.replaceFirst("[:/]", "-")).isPresent();
  }

  /** Nihon Kohden puts POL before every input that is not in its standard montage. */
  private static String key(String label) {
    return Labels.key(label).replaceFirst("^POL ", "");
  }
}
