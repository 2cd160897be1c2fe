package dev.trough.core.internal.trigger;

import org.jspecify.annotations.Nullable;

/** One gate as it stands now: a measure of the signal, and the range in which it must lie. */
public final class Criterion {
  private final String key;
  private final String unit;
  private final SignalGates.Unmet outside;
  private double value = Double.NaN;
  private double least = Double.NaN;
  private double most = Double.NaN;

  Criterion(String key, String unit, SignalGates.Unmet outside) {
    this.key = key;
    this.unit = unit;
    this.outside = outside;
  }

  /** Any of the three is NaN while there is too little history to tell. */
  void set(double newValue, double newLeast, double newMost) {
    value = newValue;
    least = newLeast;
    most = newMost;
  }

  /** As in a protocol. */
  public String key() {
    return key;
  }

  public String unit() {
    return unit;
  }

  public double value() {
    return value;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  /** Null while the gate is open. */
  public SignalGates.@Nullable Unmet unmet() {
    if (Double.isNaN(value) || Double.isNaN(least) || Double.isNaN(most)) {
      return SignalGates.Unmet.NO_HISTORY;
    }
    return value >= least && value <= most ? null : outside;
  }
}
