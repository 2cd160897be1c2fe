package dev.trough.core.signal;

import org.jspecify.annotations.Nullable;

/**
 * One channel of a recording or an amplifier.
 *
 * @param unit {@link #MICROVOLTS} for every voltage
 * @param bad whether the user or a sidecar has ruled the channel out
 * @param railLow the value at and below which the converter is saturated; −∞ when unknown
 * @param railHigh the value at and above which the converter is saturated; +∞ when unknown
 */
public record Channel(
    String label,
    ChannelType type,
    String unit,
    boolean bad,
    float railLow,
    float railHigh,
    @Nullable Position position) {
  public static final String MICROVOLTS = "µV";

  /** A good channel with no known rails or position. */
  public static Channel of(String label, ChannelType type, String unit) {
    return new Channel(
        label, type, unit, false, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, null);
  }

  public static Channel eeg(String label) {
    return of(label, ChannelType.EEG, MICROVOLTS);
  }

  public Channel withLabel(String newLabel) {
    return new Channel(newLabel, type, unit, bad, railLow, railHigh, position);
  }

  public Channel withType(ChannelType newType) {
    return new Channel(label, newType, unit, bad, railLow, railHigh, position);
  }

  public Channel withBad(boolean isBad) {
    return new Channel(label, type, unit, isBad, railLow, railHigh, position);
  }

  public Channel withRails(float low, float high) {
    return new Channel(label, type, unit, bad, low, high, position);
  }

  public Channel withPosition(@Nullable Position newPosition) {
    return new Channel(label, type, unit, bad, railLow, railHigh, newPosition);
  }
}
