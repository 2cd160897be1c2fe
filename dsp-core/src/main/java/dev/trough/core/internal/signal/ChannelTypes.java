package dev.trough.core.internal.signal;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.ChannelType;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells what a channel measures from the way people name it. */
public final class ChannelTypes {
  private static final Pattern EOG =
      Pattern.compile("EOG|^(LOC|ROC|LO[12]|IO[12]|SO[12]|[HV]EO[LRU]?|EYE)(?![A-Z0-9])");
  private static final Pattern ECG = Pattern.compile("E[CK]G");
  private static final Pattern EMG = Pattern.compile("EMG|(?<![A-Z])(CHIN|[LR]?LEG)(?![A-Z])");
  private static final Pattern TRIGGER =
      Pattern.compile(
          "^(STATUS|TRIG(GERS?)?|TRG|STIM?|STIMULUS|MARK(ERS?)?|MKR|EVENTS?|TTL|DIN|ANNOTATIONS?)"
              + "(?![A-Z])");
  private static final Pattern OTHER =
      Pattern.compile(
          "^(RESP|TEMP(?!OR|\\d)|S[AP]O2|OSAT|PLET|PULSE|AIRFLOW|THOR|ABDO|SNOR|PHOT|ACCEL|GYRO|BATT"
              + "|ERGO|TIMESTAMP|COUNTER|PACKET|ANALOG|DIGITAL|NASAL|THERM|IMPED|[XYZ]_DIR)"
              + "|^(GSR|EDA|PPG|BVP|ACC[XYZ]|ACC(?!\\d)|AUX|MISC|BIP|FLOW|CHEST|ABD|POSITION|LIGHT|SOUND|AUDIO|TIME|SAMPLE|INDEX|OTHER|RIGHT"
              + " AUX)(?![A-Z])|^(DC ?\\d+|ERG\\d|HR|PR)$");

  /** The remaining patterns match whole words, as {@link #words} cuts them. */
  private static final Pattern DEVICE_WORDS =
      Pattern.compile(
          "\\b((CQ|EQ|HSI)\\d*|POW|PM|MOT|FE|IMP|RSSI|SEQ|ADC"
              + " (STATUS|SEQUENCE)|EPOCH|SYNC|COUNT|CRC|ID"
              + "|VALID|FLAGS?|CHECKSUM|PACKAGE|SEQUENCE|OFFSET|DURATION|DATE|RATE|CLOCK|ELAPSED|(GYR|MAG)[XYZ]?|ROLL|PITCH|YAW|IS"
              + " GOOD|HEAD BAND ON|POOR SIGNAL|SIGNAL STRENGTH|MARKER (INDEX|TYPE))\\b"
              + "|^(GND|GROUND|DRL|CMS|BIAS)$|^BLINK|QUALITY|INTERPOLAT|VALIDATION|BATTERY|COUNTER|TIME"
              + " ?STAMP|IMPEDANCE|RESISTANCE"
              + "|ACCELERO|GYRO|MAGNETO|QUATERNION|OPTICS|ATTENTION|MEDITATION|HEADBAND|POORSIGNAL");

  private static final Pattern BODY_WORDS =
      Pattern.compile(
          "\\b([CI]?PAP|NAF\\d?|PHONO|LEAK|C?PRESS?|PRESSURE|CANNULA|PTAF|[CP]?FLOW|AIR|EFFORT|RIP|BELT|SUM|TIDAL|ET"
              + " ?CO2|CO2|OX STAT|H"
              + " R|BPM|RR|IBI|PTT|BODY|POS|MIC|MICROPHONE|ACTIVITY|VNS|BURSTS|SUPPR)\\b|HYPNO|THORA|ABDOM|SNOR|BREATH|OXIM|HEART"
              + " ?RATE");

  private static final Pattern EYE_WORDS = Pattern.compile("^(L|R|LEFT|RIGHT) EYE$");
  private static final Pattern MUSCLE_WORDS =
      Pattern.compile("\\b(LEGS|[LR]?TIB|[LR]?ARM)\\b|TIBIAL|SUBMENT|MENTALIS|MASSETER");
  private static final Pattern CODE_WORDS =
      Pattern.compile("^(LABELS?|CLASS|CONDITION)$|\\b(MARKERS?|TRIGGERS?)\\b");

  /** An unused input, and Nihon Kohden's copies of its references. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile("[-_*?]+\\d*|(UNUSED|NOT USED|EMPTY|DUMMY|OFF|N/A)[ _-]?\\d*|\\$\\w+|");

  private static final Pattern BEFORE_CONTACT_NUMBER =
      Pattern.compile("(?<=(?<!\\p{L})\\p{L}{2,3})['’ _-]+(?=\\d)");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=[a-z]{2})(?=[A-Z])");

  private ChannelTypes() {}

  /** EEG unless the label says otherwise. */
  public static ChannelType ofLabel(String label) {
    String name = Labels.key(label).replaceFirst("^POL ", "");
    ChannelType plain = ofPlainKey(name);
    boolean mayBeCodes = plain == ChannelType.EEG || plain == ChannelType.TRIGGER;
    String words = words(label);
    if (mayBeCodes && DEVICE_WORDS.matcher(words).find()) {
      return ChannelType.OTHER;
    }
    if (plain != ChannelType.EEG) {
      return plain;
    }
    if (EYE_WORDS.matcher(words).find()) {
      return ChannelType.EOG;
    }
    if (MUSCLE_WORDS.matcher(words).find()) {
      return ChannelType.EMG;
    }
    if (CODE_WORDS.matcher(words).find()) {
      return ChannelType.TRIGGER;
    }
    boolean unused = PLACEHOLDER.matcher(name).matches();
    return unused || BODY_WORDS.matcher(words).find() ? ChannelType.OTHER : ChannelType.EEG;
  }

  /**
   * The type by the most usual names alone. Trough's BrainVision headers leave such a type unsaid,
   * so these rules must not change: new names belong in {@link #ofLabel}.
   */
  public static ChannelType ofPlainLabel(String label) {
    boolean vendorPrefix = label.matches("(?i)(EEG\\.|RAW[._]).*");
    String key = vendorPrefix ? label.toUpperCase(Locale.ROOT) : Labels.key(label);
    return ofPlainKey(key.replaceFirst("^POL ", ""));
  }

  /** {@code EEG.RawCq} becomes {@code EEG RAW CQ}. A contact's number stays on it, as in PM1. */
  private static String words(String label) {
    String joined = BEFORE_CONTACT_NUMBER.matcher(label).replaceAll("");
    return WORD_BREAK.matcher(joined).replaceAll(" ").strip().toUpperCase(Locale.ROOT);
  }

  private static ChannelType ofPlainKey(String name) {
    if (EOG.matcher(name).find()) {
      return ChannelType.EOG;
    }
    if (ECG.matcher(name).find()) {
      return ChannelType.ECG;
    }
    if (EMG.matcher(name).find()) {
      return ChannelType.EMG;
    }
    if (TRIGGER.matcher(name).find()) {
      return ChannelType.TRIGGER;
    }
    return OTHER.matcher(name).find() ? ChannelType.OTHER : ChannelType.EEG;
  }

  /** Reads a stated type, as BIDS, EEGLAB and LSL spell them. Empty when none is stated. */
  public static Optional<ChannelType> ofName(String typeName) {
    return switch (typeName.strip().toUpperCase(Locale.ROOT)) {
      case "", "N/A", "UNKNOWN" -> Optional.empty();
      case "EEG", "ECOG", "SEEG", "DBS", "IEEG", "LFP", "EXG" -> Optional.of(ChannelType.EEG);
      case "EOG", "HEOG", "VEOG" -> Optional.of(ChannelType.EOG);
      case "ECG", "EKG" -> Optional.of(ChannelType.ECG);
      case "EMG" -> Optional.of(ChannelType.EMG);
      case "TRIG", "TRIGGER", "TRG", "STIM", "STATUS", "MARKER", "MARKERS" ->
          Optional.of(ChannelType.TRIGGER);
      default -> Optional.of(ChannelType.OTHER);
    };
  }
}
