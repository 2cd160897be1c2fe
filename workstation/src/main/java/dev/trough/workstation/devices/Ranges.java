package dev.trough.workstation.devices;

import dev.trough.bridge.internal.device.DeviceUri;
import dev.trough.core.BadInputException;

/** Checks on the simulator's numbers, worded for flags and URI settings alike. */
final class Ranges {
  private Ranges() {}

  static void check(String name, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw outside(name, "from " + DeviceUri.plain(lowest) + " to " + DeviceUri.plain(highest));
    }
  }

  static void checkAtLeast(String name, double value, double lowest) {
    if (!(value >= lowest)) {
      throw outside(name, "of at least " + DeviceUri.plain(lowest));
    }
  }

  private static BadInputException outside(String name, String range) {
    return new BadInputException(
        "the simulator's '" + name + "' is out of range; give a value " + range);
  }
}
