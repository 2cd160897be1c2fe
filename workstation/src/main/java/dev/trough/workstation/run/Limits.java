package dev.trough.workstation.run;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;
import java.time.Duration;

/** Refuses an option's value that is out of range. */
public final class Limits {
  private static final double NANOS_PER_MILLI = 1e6;

  private Limits() {}

  public static void require(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      String given = Double.isFinite(value) ? DeviceUri.plain(value) : Double.toString(value);
      throw new BadInputException(
          "%s cannot be %s; give %s to %s"
              .formatted(option, given, DeviceUri.plain(least), DeviceUri.plain(most)));
    }
  }

  public static Duration millis(String option, double millis, double least, double most) {
    require(option, millis, least, most);
    return Duration.ofNanos(Math.round(millis * NANOS_PER_MILLI));
  }
}
