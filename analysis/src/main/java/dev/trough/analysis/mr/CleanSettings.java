package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.core.Band;
import org.jspecify.annotations.Nullable;

/**
 * Everything that {@link RecordingCleaner} can be told.
 *
 * @param highPassHz 0 for none
 * @param volumeMarker null to accept the usual names
 */
public record CleanSettings(
    double outputHz,
    double highPassHz,
    @Nullable String volumeMarker,
    GradientSettings gradient,
    Fan fan,
    Pump pump,
    Pulse pulse) {
  public static final CleanSettings DEFAULTS =
      new CleanSettings(
          500,
          0,
          null,
          GradientSettings.DEFAULTS,
          new Fan(new Band(92.7, 93.7), 2),
          new Pump(new Band(80, 125), 21),
          new Pulse(null, 61));

  /** With no components the step is off. */
  public record Fan(Band band, int components) {}

  /** With no cycles the step is off. */
  public record Pump(Band band, int cycles) {}

  /** With no beats the step is off. With no label, the first ECG channel serves. */
  public record Pulse(@Nullable String ecgLabel, int beats) {}

  public CleanSettings withGradient(GradientSettings newGradient) {
    return new CleanSettings(outputHz, highPassHz, volumeMarker, newGradient, fan, pump, pulse);
  }

  /** With the fan, pump and pulse steps off. */
  public CleanSettings gradientOnly() {
    return new CleanSettings(
        outputHz,
        highPassHz,
        volumeMarker,
        gradient,
        new Fan(fan.band(), 0),
        new Pump(pump.band(), 0),
        new Pulse(null, 0));
  }
}
