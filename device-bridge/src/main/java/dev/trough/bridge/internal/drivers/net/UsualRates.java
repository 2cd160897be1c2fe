package dev.trough.bridge.internal.drivers.net;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The rates that one model of amplifier offers. */
public final class UsualRates {
  private final double[] ratesHz;

  public UsualRates(double... ratesHz) {
    this.ratesHz = ratesHz.clone();
  }

  /** The one from which a measured rate differs by no more than this share. */
  public OptionalDouble near(double measuredHz, double tolerance) {
    return Arrays.stream(ratesHz)
        .filter(rateHz -> Math.abs(measuredHz / rateHz - 1) <= tolerance)
        .findFirst();
  }
}
