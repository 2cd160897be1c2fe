package dev.trough.bridge.internal.ring;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;

/**
 * A marker as a ring record.
 *
 * <pre>
 * | 0: time, i64 | 8: length, i64 | 16: channel, i32 | 20: type | description |
 * </pre>
 */
final class MarkerLayout {
  private static final int LENGTH_OFFSET = 8;
  private static final int CHANNEL_OFFSET = 16;
  private static final int TYPE_OFFSET = 20;

  private MarkerLayout() {}

  /** Returns false if the ring has no room. */
  static boolean write(RingBuffer ring, int recordType, LiveMarker marker) {
    int descriptionOffset = TYPE_OFFSET + marker.typeText().encodedBytes();
    int index =
        ring.tryClaim(recordType, descriptionOffset + marker.descriptionText().encodedBytes());
    if (index < 0) {
      return false;
    }
    MutableDirectBuffer buffer = ring.buffer();
    buffer.putLong(index, marker.sample());
    buffer.putLong(index + LENGTH_OFFSET, marker.lengthSamples());
    buffer.putInt(index + CHANNEL_OFFSET, marker.channel());
    marker.typeText().encode(buffer, index + TYPE_OFFSET);
    marker.descriptionText().encode(buffer, index + descriptionOffset);
    ring.commit(index);
    return true;
  }

  static LiveMarker read(DirectBuffer buffer, int index, LiveMarker into) {
    into.typeText().decode(buffer, index + TYPE_OFFSET);
    into.descriptionText().decode(buffer, index + TYPE_OFFSET + into.typeText().encodedBytes());
    return into.at(buffer.getLong(index))
        .lasting(buffer.getLong(index + LENGTH_OFFSET))
        .onChannel(buffer.getInt(index + CHANNEL_OFFSET));
  }
}
