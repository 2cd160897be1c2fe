package dev.trough.bridge.internal.drivers.fieldtrip;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.WaitingMarkers;
import dev.trough.core.signal.Marker;
import java.nio.ByteBuffer;

/** A buffer's events to markers: its type is the marker's type, and its value the description. */
final class BufferEvents {
  private static final int FIXED_BYTES = 32;
  private static final int VALUE_TYPE_OFFSET = 8;
  private static final int SAMPLE_OFFSET = 16;
  private static final int DURATION_OFFSET = 24;
  private static final int SIZE_OFFSET = 28;
  private static final int MOST_NUMBERS = 16;
  private static final long MILLION = 1_000_000;

  private final byte[] text = new byte[4 * MarkerText.MAX_TEXT_CHARS];
  private final StringBuilder numbers = new StringBuilder(MarkerText.MAX_TEXT_CHARS);

  /** Adds each event of a reply; false if one does not fit in it. */
  boolean read(ByteBuffer events, int bytes, WaitingMarkers waiting, SampleSink sink) {
    for (int at = 0; at < bytes; ) {
      long size = bytes - at < FIXED_BYTES ? -1 : BufferValues.unsigned(events, at + SIZE_OFFSET);
      if (size < 0 || size > bytes - at - FIXED_BYTES) {
        return false;
      }
      long typeBytes = partBytes(events, at);
      if (typeBytes + partBytes(events, at + VALUE_TYPE_OFFSET) > size) {
        return false;
      }
      MarkerText marker = waiting.add(events.getInt(at + SAMPLE_OFFSET), sink);
      marker.withExtent(Math.max(1, events.getInt(at + DURATION_OFFSET)), Marker.ALL_CHANNELS);
      int type = at + FIXED_BYTES;
      marker.withType(text, 0, spell(events, at, type));
      marker.withDescription(
          text, 0, spell(events, at + VALUE_TYPE_OFFSET, type + (int) typeBytes));
      at += FIXED_BYTES + (int) size;
    }
    return true;
  }

  /** A part is described by its data type and, after that, its number of values. */
  private static long partBytes(ByteBuffer events, int description) {
    return BufferValues.bytes(events.getInt(description))
        * BufferValues.unsigned(events, description + Integer.BYTES);
  }

  /** Puts a part into {@link #text} as UTF-8, and returns its length. */
  private int spell(ByteBuffer events, int description, int at) {
    int type = events.getInt(description);
    int bytes = (int) partBytes(events, description);
    if (!BufferValues.isNumeric(type)) {
      int length = 0;
      for (; length < Math.min(bytes, text.length) && events.get(at + length) != 0; length++) {
        text[length] = events.get(at + length);
      }
      return length;
    }
    numbers.setLength(0);
    int step = BufferValues.bytes(type);
    for (int offset = 0; offset < Math.min(bytes, MOST_NUMBERS * step); offset += step) {
      numbers.append(offset == 0 ? "" : " ");
      append(BufferValues.read(events, at + offset, type));
    }
    for (int index = 0; index < numbers.length(); index++) {
      text[index] = (byte) numbers.charAt(index);
    }
    return numbers.length();
  }

  /** To six decimals, by hand, because the JDK allocates to print a double. */
  private void append(double value) {
    if (!Double.isFinite(value)) {
      numbers.append("NaN");
      return;
    }
    long whole = (long) Math.abs(value);
    long millionths = Math.round(Math.abs(value) % 1 * MILLION);
    numbers.append(value < 0 ? "-" : "").append(whole + millionths / MILLION);
    millionths %= MILLION;
    numbers.append(millionths == 0 ? "" : ".");
    for (long place = MILLION / 10; millionths > 0; place /= 10) {
      numbers.append(millionths / place);
      millionths %= place;
    }
  }
}
