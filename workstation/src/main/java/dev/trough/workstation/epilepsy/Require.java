package dev.trough.workstation.epilepsy;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;

/** Range checks on options. Each returns the value that it was given. */
final class Require {
  private Require() {}

  static double positive(String option, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException(option + " cannot be " + value + "; give a number above 0");
    }
    return value;
  }

  static double within(String option, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw new BadInputException(
          Text.format(
              "%s cannot be %s; give %s to %s",
              option, Text.number(value), Text.number(lowest), Text.number(highest)));
    }
    return value;
  }
}
