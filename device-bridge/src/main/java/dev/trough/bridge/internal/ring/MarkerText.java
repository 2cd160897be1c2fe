package dev.trough.bridge.internal.ring;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Text in a fixed array. A StringBuilder would allocate at its first character beyond Latin-1. */
final class MarkerText implements CharSequence {
  private final char[] chars;
  private int length;

  MarkerText(int capacity) {
    chars = new char[capacity];
  }

  void set(CharSequence text) {
    length = Math.min(text.length(), chars.length);
    for (int i = 0; i < length; i++) {
      chars[i] = text.charAt(i);
    }
  }

  int encodedBytes() {
    return Integer.BYTES + length * Character.BYTES;
  }

  void encode(MutableDirectBuffer buffer, int offset) {
    buffer.putInt(offset, length);
    for (int i = 0; i < length; i++) {
      buffer.putChar(offset + Integer.BYTES + i * Character.BYTES, chars[i]);
    }
  }

  void decode(DirectBuffer buffer, int offset) {
    length = buffer.getInt(offset);
    for (int i = 0; i < length; i++) {
      chars[i] = buffer.getChar(offset + Integer.BYTES + i * Character.BYTES);
    }
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int index) {
    return chars[index];
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return toString().substring(start, end);
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
