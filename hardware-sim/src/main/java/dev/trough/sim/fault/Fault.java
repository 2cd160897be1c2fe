package dev.trough.sim.fault;

import dev.trough.core.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One fault.
 *
 * @param startSeconds when it begins, in the device's own time since it first streamed
 * @param endSeconds when it is over; for a stall, until when the data stays that late
 * @param once for a drop, that {@code amount} packets go at the start time
 */
public record Fault(
    FaultKind kind, double amount, double startSeconds, double endSeconds, boolean once) {
  private static final String NUMBER = "\\d+(?:\\.\\d*)?|\\.\\d+";
  private static final Pattern FORM =
      Pattern.compile(
          "([a-z-]+)(?:[:=](-?(?:%s)))?(?:@(%s)s?(?:-(%s)s?)?)?".formatted(NUMBER, NUMBER, NUMBER));
  private static final double USUAL_OUTAGE_START_SECONDS = 5;

  /** Reads {@code KIND[:AMOUNT][@SECONDS[-SECONDS]]}. */
  public static Fault parse(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    String word = parts.matches() ? parts.group(1) : "";
    FaultKind kind =
        Arrays.stream(FaultKind.values())
            .filter(known -> known.word().equals(word))
            .findFirst()
            .orElseThrow(() -> unknown(text));
    double amount = parts.group(2) == null ? kind.usualAmount : Double.parseDouble(parts.group(2));
    boolean once = kind == FaultKind.DROP && amount >= 1;
    if (!once && (amount < kind.lowestAmount || amount > kind.highestAmount)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the fault '%s' is out of range; give %s an amount from %.0f to %.0f",
              text,
              word,
              kind.lowestAmount,
              kind.highestAmount));
    }
    double usualStart = once || kind.isOutage() ? USUAL_OUTAGE_START_SECONDS : 0;
    double start = parts.group(3) == null ? usualStart : Double.parseDouble(parts.group(3));
    double usualEnd = kind.isOutage() ? start : Double.POSITIVE_INFINITY;
    double end = parts.group(4) == null ? usualEnd : Double.parseDouble(parts.group(4));
    if (end < start) {
      throw new BadInputException("the fault '" + text + "' ends before it begins; swap its times");
    }
    return new Fault(kind, amount, start, end, once);
  }

  private static BadInputException unknown(String text) {
    String kinds =
        Arrays.stream(FaultKind.values()).map(FaultKind::word).collect(Collectors.joining(", "));
    return new BadInputException(
        "'%s' is not a fault; write KIND[:AMOUNT][@SECONDS] with one of %s".formatted(text, kinds));
  }

  public boolean isActive(double seconds) {
    return seconds >= startSeconds && seconds < endSeconds;
  }

  /** Whether an outage covers this moment. */
  boolean covers(double seconds) {
    return seconds >= startSeconds && seconds < startSeconds + amount;
  }
}
