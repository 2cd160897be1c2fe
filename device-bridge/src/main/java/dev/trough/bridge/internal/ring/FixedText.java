package dev.trough.bridge.internal.ring;

import dev.trough.bridge.device.Utf8Text;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Text in a fixed array. A StringBuilder would allocate at its first character beyond Latin-1. */
final class FixedText implements CharSequence {
  private static final char REPLACEMENT = '\uFFFD';
  private static final int CONTINUATION_BITS = 6;
  private static final int CONTINUATION_MASK = (1 << CONTINUATION_BITS) - 1;
  private static final int LONGEST_SEQUENCE = 4;

  private final char[] chars;
  private int length;

  FixedText(int capacity) {
    chars = new char[capacity];
  }

  void set(CharSequence text) {
    length = Math.min(text.length(), chars.length);
    for (int i = 0; i < length; i++) {
      chars[i] = text.charAt(i);
    }
  }

  /** Decodes by hand, because the JDK's decoder needs buffer objects for every source. */
  void set(Utf8Text text) {
    byte[] bytes = text.bytes();
    int end = Math.min(text.length(), chars.length);
    length = 0;
    int next = 0;
    while (next < end) {
      byte first = bytes[next++];
      int sequenceBytes = leadingOnes(first);
      int codePoint = first & (Byte.MAX_VALUE >> sequenceBytes);
      int missing = Math.max(0, sequenceBytes - 1);
      while (missing > 0 && next < end && leadingOnes(bytes[next]) == 1) {
        codePoint = codePoint << CONTINUATION_BITS | (bytes[next++] & CONTINUATION_MASK);
        missing--;
      }
      boolean wellFormed = missing == 0 && sequenceBytes != 1 && sequenceBytes <= LONGEST_SEQUENCE;
      boolean valid = wellFormed && Character.isValidCodePoint(codePoint);
      length += Character.toChars(valid ? codePoint : REPLACEMENT, chars, length);
    }
  }

  private static int leadingOnes(byte value) {
    return Integer.numberOfLeadingZeros(~value & 0xFF) - (Integer.SIZE - Byte.SIZE);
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
