package dev.trough.core.internal;

import dev.trough.core.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;

/** Refuses values that are out of range, and returns the others. */
public final class Ranges {
  private Ranges() {}

  public static double within(String option, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw outside(option, value, plain(lowest) + " to " + plain(highest));
    }
    return value;
  }

  public static int within(String option, int value, int lowest, int highest) {
    return (int) within(option, (double) value, lowest, highest);
  }

  public static double atLeast(String option, double value, double lowest) {
    if (!(value >= lowest)) {
      throw outside(option, value, plain(lowest) + " or more");
    }
    return value;
  }

  /** A number as a person would type it. */
  public static String plain(double number) {
    // The first use of BigDecimal costs a short command a twentieth of its time.
    if (number == (int) number) {
      return Integer.toString((int) number);
    }
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }

  private static BadInputException outside(String option, double value, String range) {
    return new BadInputException(option + " cannot be " + plain(value) + "; give " + range);
  }

  public static double positive(String option, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw outside(option, value, "a number above 0");
    }
    return value;
  }

  /** As {@link #within}, for a time in s. */
  public static Duration seconds(String option, double seconds, double lowest, double highest) {
    return seconds(within(option, seconds, lowest, highest));
  }

  public static Duration seconds(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  /** As {@link #within}, for a time in ms. */
  public static Duration millis(String option, double millis, double lowest, double highest) {
    return Duration.ofNanos(Math.round(within(option, millis, lowest, highest) * 1e6));
  }
}
