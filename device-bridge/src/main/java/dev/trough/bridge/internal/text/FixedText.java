package dev.trough.bridge.internal.text;

import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Text in a fixed array. A StringBuilder would allocate at its first character beyond Latin-1. */
public final class FixedText implements CharSequence {
  private static final char REPLACEMENT = '\uFFFD';
  private static final int CONTINUATION_BITS = 6;
  private static final int CONTINUATION_MASK = (1 << CONTINUATION_BITS) - 1;
  private static final int LONGEST_SEQUENCE = 4;

  private final char[] chars;
  private int length;

  public FixedText(int capacity) {
    chars = new char[capacity];
  }

  public void set(CharSequence text) {
    length = Math.min(text.length(), chars.length);
    if (length < text.length() && Character.isHighSurrogate(text.charAt(length - 1))) {
      length--;
    }
    for (int i = 0; i < length; i++) {
      chars[i] = text.charAt(i);
    }
  }

  /** Decodes by hand, because the JDK's decoder needs buffer objects for every source. */
  public void setUtf8(byte[] bytes, int offset, int count) {
    int end = offset + count;
    length = 0;
    int next = offset;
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
      int kept = valid ? codePoint : REPLACEMENT;
      if (length + Character.charCount(kept) > chars.length) {
        return;
      }
      length += Character.toChars(kept, chars, length);
    }
  }

  /** Appends a number, after spaces that bring it up to {@code width}. */
  public void appendNumber(int number, int width) {
    long rest = Math.abs((long) number);
    int places = number < 0 ? 2 : 1;
    for (long bound = 10; bound <= rest; bound *= 10) {
      places++;
    }
    int end = length + Math.max(places, width);
    Arrays.fill(chars, length, end, ' ');
    for (int at = end - 1; at >= end - places; at--) {
      chars[at] = (char) ('0' + rest % 10);
      rest /= 10;
    }
    if (number < 0) {
      chars[end - places] = '-';
    }
    length = end;
  }

  public void set(char letter) {
    chars[0] = letter;
    length = 1;
  }

  private static int leadingOnes(byte value) {
    return Integer.numberOfLeadingZeros(~value & 0xFF) - (Integer.SIZE - Byte.SIZE);
  }

  public int encodedBytes() {
    return Integer.BYTES + length * Character.BYTES;
  }

  public void encode(MutableDirectBuffer buffer, int offset) {
    buffer.putInt(offset, length);
    for (int i = 0; i < length; i++) {
      buffer.putChar(offset + Integer.BYTES + i * Character.BYTES, chars[i]);
    }
  }

  public void decode(DirectBuffer buffer, int offset) {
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
