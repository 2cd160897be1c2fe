package dev.trough.bridge.stage;

import dev.trough.core.signal.Marker;

/** A marker that is valid only during the call that hands it over, so that none is allocated. */
public interface MarkerView {
  long sample();

  long lengthSamples();

  /** A channel's index, or {@link Marker#ALL_CHANNELS}. */
  int channel();

  /** {@link String#contentEquals} compares it without allocating. */
  CharSequence type();

  CharSequence description();

  /** A copy that lasts. It allocates. */
  default Marker toMarker() {
    return new Marker(
        sample(), lengthSamples(), type().toString(), description().toString(), channel());
  }
}
