package dev.trough.bridge.device;

import dev.trough.core.signal.Marker;

/** A marker without its time, in UTF-8, which a driver fills again and again without allocating. */
public final class MarkerText {
  /** Longer types and descriptions are cut, between two characters. */
  public static final int MAX_TEXT_BYTES = 1024;

  public static final String STIMULUS = "Stimulus";
  public static final String RESPONSE = "Response";

  private static final int CODE_WIDTH = 3;

  private final Utf8Text type = new Utf8Text(MAX_TEXT_BYTES);
  private final Utf8Text description = new Utf8Text(MAX_TEXT_BYTES);
  private long lengthSamples = 1;
  private int channel = Marker.ALL_CHANNELS;

  public static MarkerText of(String type, String description) {
    MarkerText marker = new MarkerText();
    marker.type.set(type);
    marker.description.set(description);
    return marker;
  }

  /** Makes the description a letter and a number that is padded to three places. */
  public MarkerText withCode(char letter, int code) {
    description.setNumbered(letter, code, CODE_WIDTH);
    return this;
  }

  /** Makes the description a number. */
  public MarkerText withNumber(int number) {
    description.setNumber(number);
    return this;
  }

  public void setExtent(long newLengthSamples, int newChannel) {
    lengthSamples = newLengthSamples;
    channel = newChannel;
  }

  public Utf8Text type() {
    return type;
  }

  public Utf8Text description() {
    return description;
  }

  public long lengthSamples() {
    return lengthSamples;
  }

  /** The index of the channel it concerns, or {@link Marker#ALL_CHANNELS}. */
  public int channel() {
    return channel;
  }

  /** A lasting copy; this allocates. */
  public Marker toMarker(long sample) {
    return new Marker(sample, lengthSamples, type.toString(), description.toString(), channel);
  }
}
