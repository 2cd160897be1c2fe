package dev.trough.workstation.mr;

import dev.trough.core.BadInputException;
import java.math.BigDecimal;

/** Refuses option values that are out of range. */
final class Ranges {
  private Ranges() {}

  static double within(String option, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw new BadInputException(
          option
              + " "
              + plain(value)
              + " is out of range; give "
              + plain(lowest)
              + " to "
              + plain(highest));
    }
    return value;
  }

  static int within(String option, int value, int lowest, int highest) {
    return (int) within(option, (double) value, lowest, highest);
  }

  static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }
}
