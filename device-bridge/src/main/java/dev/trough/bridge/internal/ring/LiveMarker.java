package dev.trough.bridge.internal.ring;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.text.FixedText;
import dev.trough.bridge.stage.MarkerView;
import dev.trough.core.signal.Marker;

/** A {@link Marker} that is filled again and again, so that passing one on allocates nothing. */
public final class LiveMarker implements MarkerView {
  /** Longer types and descriptions are cut. */
  public static final int MAX_TEXT_CHARS = MarkerText.MAX_TEXT_CHARS;

  private final FixedText type = new FixedText(MAX_TEXT_CHARS);
  private final FixedText description = new FixedText(MAX_TEXT_CHARS);
  private long sample;
  private long lengthSamples;
  private int channel;

  /** Makes this a marker on one sample of all channels. */
  public LiveMarker set(long newSample, CharSequence newType, CharSequence newDescription) {
    sample = newSample;
    lengthSamples = 1;
    channel = Marker.ALL_CHANNELS;
    type.set(newType);
    description.set(newDescription);
    return this;
  }

  public LiveMarker set(LiveMarker other) {
    return set(other.sample, other.type, other.description)
        .lasting(other.lengthSamples)
        .onChannel(other.channel);
  }

  public LiveMarker set(long newSample, MarkerText fromDevice) {
    type.set(fromDevice.type());
    description.set(fromDevice.description());
    return at(newSample).lasting(fromDevice.lengthSamples()).onChannel(fromDevice.channel());
  }

  public LiveMarker at(long newSample) {
    sample = newSample;
    return this;
  }

  public LiveMarker lasting(long newLengthSamples) {
    lengthSamples = newLengthSamples;
    return this;
  }

  public LiveMarker onChannel(int newChannel) {
    channel = newChannel;
    return this;
  }

  @Override
  public long sample() {
    return sample;
  }

  @Override
  public long lengthSamples() {
    return lengthSamples;
  }

  @Override
  public int channel() {
    return channel;
  }

  @Override
  public CharSequence type() {
    return type;
  }

  @Override
  public CharSequence description() {
    return description;
  }

  FixedText typeText() {
    return type;
  }

  FixedText descriptionText() {
    return description;
  }
}
