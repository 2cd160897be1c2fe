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

  private ChannelTypes() {}

  /** EEG unless the label says otherwise. */
  public static ChannelType ofLabel(String label) {
    String name = Labels.key(label).replaceFirst("^POL ", "");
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
