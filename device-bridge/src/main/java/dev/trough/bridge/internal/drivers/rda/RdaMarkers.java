package dev.trough.bridge.internal.drivers.rda;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Marker;
import org.agrona.DirectBuffer;

/** The markers of one data message, in order of position. */
final class RdaMarkers {
  static final int MAX_PER_MESSAGE = 4096;
  static final String SYNC_OFF =
      "the amplifier's clock is not locked to the scanner's (Sync Off), so gradient artefacts"
          + " will not cancel fully; check the SyncBox";

  /** Enough for the longest text that a marker keeps. */
  private static final int MOST_TEXT_BYTES = 4 * MarkerText.MAX_TEXT_CHARS;

  private final byte[] text = new byte[MOST_TEXT_BYTES];
  private final MarkerText marker = MarkerText.of("", "");
  private final int[] offsets = new int[MAX_PER_MESSAGE];
  private final int[] positions = new int[MAX_PER_MESSAGE];
  private final int channels;
  private int count;
  private int delivered;

  RdaMarkers(int channels) {
    this.channels = channels;
  }

  /** Finds the markers between two offsets; false if they do not fit there. */
  boolean index(DirectBuffer bytes, int from, int to, int markers, int points) {
    delivered = 0;
    int at = from;
    for (count = 0; count < markers; count++) {
      int size = to - at < RdaMessage.MARKER_TEXT_OFFSET ? 0 : bytes.getInt(at, RdaMessage.ORDER);
      if (count == MAX_PER_MESSAGE || size < RdaMessage.MARKER_TEXT_OFFSET || size > to - at) {
        return false;
      }
      // Some servers write the position as a signed number that can lie outside the block.
      int position = bytes.getInt(at + RdaMessage.MARKER_POSITION_OFFSET, RdaMessage.ORDER);
      insert(at, Math.clamp(position, 0, Math.max(0, points - 1)));
      at += size;
    }
    return true;
  }

  /** Hands on the markers of this point of the block. */
  void deliver(DirectBuffer bytes, int point, SampleSink sink) {
    while (delivered < count && positions[delivered] == point) {
      read(bytes, offsets[delivered++]);
      sink.onMarker(marker, 0);
      if ("SyncStatus".contentEquals(marker.type())
          && "Sync Off".contentEquals(marker.description())) {
        sink.onWarning(SYNC_OFF);
      }
    }
  }

  private void insert(int offset, int position) {
    int slot = count;
    for (; slot > 0 && positions[slot - 1] > position; slot--) {
      offsets[slot] = offsets[slot - 1];
      positions[slot] = positions[slot - 1];
    }
    offsets[slot] = offset;
    positions[slot] = position;
  }

  private void read(DirectBuffer bytes, int at) {
    int end = at + bytes.getInt(at, RdaMessage.ORDER);
    int type = at + RdaMessage.MARKER_TEXT_OFFSET;
    int typeEnd = find(bytes, 0, type, end);
    if (typeEnd + 1 >= end) {
      typeEnd = find(bytes, ':', type, typeEnd); // FieldTrip sends one string, "type:value".
    }
    int description = Math.min(typeEnd + 1, end);
    marker.withType(text, 0, copy(bytes, type, typeEnd));
    marker.withDescription(text, 0, copy(bytes, description, find(bytes, 0, description, end)));
    int length = bytes.getInt(at + RdaMessage.MARKER_LENGTH_OFFSET, RdaMessage.ORDER);
    int channel = bytes.getInt(at + RdaMessage.MARKER_CHANNEL_OFFSET, RdaMessage.ORDER);
    marker.withExtent(
        Math.max(1, length), channel >= 0 && channel < channels ? channel : Marker.ALL_CHANNELS);
  }

  private int copy(DirectBuffer bytes, int from, int to) {
    int count = Math.min(to - from, text.length);
    bytes.getBytes(from, text, 0, count);
    return count;
  }

  private static int find(DirectBuffer bytes, int value, int from, int to) {
    int at = from;
    while (at < to && bytes.getByte(at) != value) {
      at++;
    }
    return at;
  }
}
