package dev.trough.core.internal.trigger;

import dev.trough.core.BadInputException;
import java.util.Locale;

/** What to fire on: {@code trough:Oz}, {@code phase:Oz:DEGREES} or {@code mss:Oz:Z}. */
public sealed interface TriggerRule {
  String channelLabel();

  /** A phase of the trigger band, from 0 up to 360: 0 is the peak and 180 the trough. */
  record Phase(String channelLabel, double degrees) implements TriggerRule {}

  /** The MSS rising through this many standard deviations above its running mean. */
  record MssAbove(String channelLabel, double zScore) implements TriggerRule {}

  static TriggerRule parse(String text) {
    int kindEnd = text.indexOf(':');
    String kind = text.substring(0, Math.max(0, kindEnd)).strip().toLowerCase(Locale.ROOT);
    String rest = text.substring(kindEnd + 1);
    // A label may itself hold a colon.
    int labelEnd = kind.equals("trough") ? rest.length() : rest.lastIndexOf(':');
    if (labelEnd <= 0) {
      throw malformed(text);
    }
    String label = rest.substring(0, labelEnd);
    return switch (kind) {
      case "trough" -> new Phase(label, 180);
      case "phase" -> new Phase(label, (lastNumber(text) % 360 + 360) % 360);
      case "mss" -> new MssAbove(label, lastNumber(text));
      default -> throw malformed(text);
    };
  }

  private static double lastNumber(String rule) {
    String number = rule.substring(rule.lastIndexOf(':') + 1).strip();
    if (!number.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)")) {
      throw malformed(rule);
    }
    return Double.parseDouble(number);
  }

  private static BadInputException malformed(String text) {
    return new BadInputException(
        "'" + text + "' is not a trigger rule; write trough:Oz, phase:Oz:DEGREES or mss:Oz:Z");
  }
}
