package dev.trough.core.signal;

import java.util.stream.Stream;

/**
 * An event on the sample timeline.
 *
 * @param sample counted from 0
 * @param type its kind, such as {@code Stimulus}; empty where the format has no kinds
 * @param channel the index of the channel it concerns, or {@link #ALL_CHANNELS}
 * @param alias what a sidecar calls the same event, such as a BIDS trial type; usually empty
 */
public record Marker(
    long sample, long lengthSamples, String type, String description, int channel, String alias) {
  public static final int ALL_CHANNELS = -1;

  /** A marker without an alias. */
  public Marker(long sample, long lengthSamples, String type, String description, int channel) {
    this(sample, lengthSamples, type, description, channel, "");
  }

  /** A marker on one sample of all channels. */
  public static Marker at(long sample, String type, String description) {
    return new Marker(sample, 1, type, description, ALL_CHANNELS);
  }

  /** {@code Type/Description}, or the description alone when there is no type. */
  public String text() {
    return type.isEmpty() ? description : type + "/" + description;
  }

  public Marker withAlias(String newAlias) {
    return new Marker(sample, lengthSamples, type, description, channel, newAlias);
  }

  /** Whether {@code name} is its text, description or alias, whatever the case or spacing. */
  public boolean isCalled(String name) {
    String wanted = withoutSpaces(name);
    return !wanted.isEmpty()
        && Stream.of(text(), description, alias)
            .anyMatch(own -> withoutSpaces(own).equalsIgnoreCase(wanted));
  }

  private static String withoutSpaces(String text) {
    return text.replace(" ", "");
  }
}
