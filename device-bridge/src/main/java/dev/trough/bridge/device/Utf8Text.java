package dev.trough.bridge.device;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.AsciiEncoding;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Text in a fixed buffer: the first {@link #length} of {@link #bytes}. */
public final class Utf8Text {
  private static final int CONTINUATION_MASK = 0xC0;
  private static final int CONTINUATION = 0x80;

  private final byte[] bytes;
  private final UnsafeBuffer view;
  private int length;

  Utf8Text(int capacityBytes) {
    bytes = new byte[capacityBytes];
    view = new UnsafeBuffer(bytes);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** The only setter that allocates. */
  public void set(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    set(new UnsafeBuffer(encoded), 0, encoded.length);
  }

  public void set(DirectBuffer source, int offset, int count) {
    length = Math.min(count, bytes.length);
    while (length > 0
        && length < count
        && (source.getByte(offset + length) & CONTINUATION_MASK) == CONTINUATION) {
      length--;
    }
    source.getBytes(offset, bytes, 0, length);
  }

  void setNumber(int number) {
    length = view.putNaturalIntAscii(0, number);
  }

  void setNumbered(char letter, int number, int width) {
    bytes[0] = (byte) letter;
    length = 1;
    for (int digits = AsciiEncoding.digitCount(number); digits < width; digits++) {
      bytes[length++] = ' ';
    }
    length += view.putNaturalIntAscii(length, number);
  }

  public boolean sameAs(Utf8Text other) {
    return Arrays.equals(bytes, 0, length, other.bytes, 0, other.length);
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }
}
