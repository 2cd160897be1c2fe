package dev.trough.bridge.device;

import dev.trough.bridge.internal.text.FixedText;
import dev.trough.core.signal.Marker;

/** A marker without its time, which a driver fills again and again without allocating. */
public final class MarkerText {
  /** Longer types and descriptions are cut, between two characters. */
  public static final int MAX_TEXT_CHARS = 1024;

  public static final String STIMULUS = "Stimulus";
  public static final String RESPONSE = "Response";

  private static final int CODE_WIDTH = 3;

  private final FixedText type = new FixedText(MAX_TEXT_CHARS);
  private final FixedText description = new FixedText(MAX_TEXT_CHARS);
  private long lengthSamples = 1;
  private int channel = Marker.ALL_CHANNELS;

  private MarkerText() {}

  public static MarkerText of(String type, String description) {
    return new MarkerText().withType(type).withDescription(description);
  }

  public MarkerText withType(CharSequence text) {
    type.set(text);
    return this;
  }

  public MarkerText withType(byte[] utf8, int offset, int count) {
    type.setUtf8(utf8, offset, count);
    return this;
  }

  public MarkerText withDescription(CharSequence text) {
    description.set(text);
    return this;
  }

  public MarkerText withDescription(byte[] utf8, int offset, int count) {
    description.setUtf8(utf8, offset, count);
    return this;
  }

  /** Makes the description a letter and a number that is padded to three places. */
  public MarkerText withCode(char letter, int code) {
    description.set(letter);
    description.appendNumber(code, CODE_WIDTH);
    return this;
  }

  /** Makes the description a number. */
  public MarkerText withNumber(int number) {
    description.set("");
    description.appendNumber(number, 0);
    return this;
  }

  /** {@code index} is that of the channel it concerns, or {@link Marker#ALL_CHANNELS}. */
  public MarkerText withExtent(long samples, int index) {
    lengthSamples = samples;
    channel = index;
    return this;
  }

  /** It changes with the marker. {@link String#contentEquals} compares it without allocating. */
  public CharSequence type() {
    return type;
  }

  public CharSequence description() {
    return description;
  }

  public long lengthSamples() {
    return lengthSamples;
  }

  public int channel() {
    return channel;
  }

  /** A lasting copy; this allocates. */
  public Marker toMarker(long sample) {
    return new Marker(sample, lengthSamples, type.toString(), description.toString(), channel);
  }
}
