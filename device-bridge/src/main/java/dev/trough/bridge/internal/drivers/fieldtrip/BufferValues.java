package dev.trough.bridge.internal.drivers.fieldtrip;

import java.nio.ByteBuffer;

/** The buffer's data types: 0 is text, 1-4 unsigned, 5-8 signed, 9 float and 10 double. */
final class BufferValues {
  static final int CHAR = 0;

  private static final int[] BYTES = {1, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8};

  private BufferValues() {}

  /** The size of one value, or 0 for an unknown type. */
  static int bytes(int type) {
    return type >= 0 && type < BYTES.length ? BYTES[type] : 0;
  }

  static boolean isNumeric(int type) {
    return type != CHAR && bytes(type) > 0;
  }

  static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  static double read(ByteBuffer bytes, int at, int type) {
    return switch (type) {
      case 1 -> Byte.toUnsignedInt(bytes.get(at));
      case 2 -> bytes.getChar(at);
      case 3 -> (double) unsigned(bytes, at);
      case 4 ->
          (double) unsigned(bytes, at + Integer.BYTES) * 0x1p32 + (double) unsigned(bytes, at);
      case 5 -> bytes.get(at);
      case 6 -> bytes.getShort(at);
      case 7 -> bytes.getInt(at);
      case 8 -> (double) bytes.getLong(at);
      case 9 -> bytes.getFloat(at);
      default -> bytes.getDouble(at);
    };
  }
}
