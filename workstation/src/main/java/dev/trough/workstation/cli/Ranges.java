package dev.trough.workstation.cli;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;

/** Refuses option values that are out of range, and returns the others. */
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
    return Double.isFinite(number) ? DeviceUri.plain(number) : String.valueOf(number);
  }

  private static BadInputException outside(String option, double value, String range) {
    return new BadInputException(option + " " + plain(value) + " is out of range; give " + range);
  }
}
