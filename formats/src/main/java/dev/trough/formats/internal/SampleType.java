package dev.trough.formats.internal;

import java.nio.ByteBuffer;

/** How one stored value is laid out. All but {@link #INT24} follow the buffer's byte order. */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  /** Little-endian, as in BDF. */
  INT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** The value that starts at byte {@code at}. */
  public double get(ByteBuffer source, int at) {
    return switch (this) {
      case INT8 -> source.get(at);
      case UINT8 -> Byte.toUnsignedInt(source.get(at));
      case INT16 -> source.getShort(at);
      case UINT16 -> source.getChar(at);
      case INT24 -> int24(source, at);
      case INT32 -> source.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(source.getInt(at));
      case INT64 -> (double) source.getLong(at);
      case FLOAT32 -> source.getFloat(at);
      case FLOAT64 -> source.getDouble(at);
    };
  }

  /** Converts {@code count} neighbouring values. The common types have a loop of their own. */
  public void decode(ByteBuffer source, int at, int count, float[] target, int offset) {
    switch (this) {
      case INT16 -> decodeInt16(source, at, count, target, offset);
      case INT24 -> decodeInt24(source, at, count, target, offset);
      case FLOAT32 -> decodeFloat32(source, at, count, target, offset);
      default -> {
        for (int i = 0; i < count; i++) {
          target[offset + i] = (float) get(source, at + i * bytes);
        }
      }
    }
  }

  private static void decodeInt16(ByteBuffer source, int at, int count, float[] out, int offset) {
    for (int i = 0; i < count; i++) {
      out[offset + i] = source.getShort(at + i * Short.BYTES);
    }
  }

  private static void decodeInt24(ByteBuffer source, int at, int count, float[] out, int offset) {
    for (int i = 0; i < count; i++) {
      out[offset + i] = int24(source, at + i * INT24.bytes);
    }
  }

  private static void decodeFloat32(ByteBuffer source, int at, int count, float[] out, int offset) {
    for (int i = 0; i < count; i++) {
      out[offset + i] = source.getFloat(at + i * Float.BYTES);
    }
  }

  private static int int24(ByteBuffer source, int at) {
    return (source.get(at + 2) << 16)
        | ((source.get(at + 1) & 0xFF) << 8)
        | (source.get(at) & 0xFF);
  }
}
