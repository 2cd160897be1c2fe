package dev.trough.core.signal;

/**
 * An event on the sample timeline.
 *
 * @param sample counted from 0
 * @param type its kind, such as {@code Stimulus}; empty where the format has no kinds
 * @param channel the index of the channel it concerns, or {@link #ALL_CHANNELS}
 */
public record Marker(
    long sample, long lengthSamples, String type, String description, int channel) {
  public static final int ALL_CHANNELS = -1;

  /** A marker on one sample of all channels. */
  public static Marker at(long sample, String type, String description) {
    return new Marker(sample, 1, type, description, ALL_CHANNELS);
  }

  /** {@code Type/Description}, or the description alone when there is no type. */
  public String text() {
    return type.isEmpty() ? description : type + "/" + description;
  }
}
