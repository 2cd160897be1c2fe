package dev.trough.formats.internal.eeglab;

import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The tag before every piece of a MAT file: a type and a length, in 8 bytes or, for a piece of at
 * most 4 bytes, packed into 4.
 *
 * @param end where the next piece starts, after any padding
 */
record MatElement(int type, long bytes, long end) {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  private static final int UINT16 = 4;
  private static final int UTF8 = 16;
  private static final int UTF16 = 17;
  private static final int UTF32 = 18;
  private static final int ALIGNMENT = 8;
  private static final int MAX_TEXT_BYTES = 1 << 20;

  static MatElement read(ByteStream in) throws IOException {
    long word = in.nextWhole(SampleType.UINT32);
    long packedBytes = word >>> Short.SIZE;
    if (packedBytes > 0) {
      return new MatElement((char) word, packedBytes, in.position() + Integer.BYTES);
    }
    long bytes = in.nextWhole(SampleType.UINT32);
    long padded = word == COMPRESSED ? bytes : Math.ceilDiv(bytes, ALIGNMENT) * ALIGNMENT;
    return new MatElement((int) word, bytes, in.position() + padded);
  }

  SampleType sampleType() {
    return switch (type) {
      case 1 -> SampleType.INT8;
      case 2 -> SampleType.UINT8;
      case 3 -> SampleType.INT16;
      case UINT16 -> SampleType.UINT16;
      case 5 -> SampleType.INT32;
      case 6 -> SampleType.UINT32;
      case 7 -> SampleType.FLOAT32;
      case 9 -> SampleType.FLOAT64;
      case 12, 13 -> SampleType.INT64;
      default -> throw Limits.damaged("it holds numbers of the unknown MAT type " + type);
    };
  }

  long values() {
    return bytes / sampleType().bytes();
  }

  /** Reads the piece's content, and moves on to its end. */
  String readText(ByteStream in) throws IOException {
    if (bytes > MAX_TEXT_BYTES) {
      throw Limits.damaged("it claims a name of " + bytes + " bytes");
    }
    byte[] content = in.nextBytes((int) bytes);
    in.skipTo(end);
    boolean little = in.order() == ByteOrder.LITTLE_ENDIAN;
    return new String(
        content,
        switch (type) {
          case UTF8 -> StandardCharsets.UTF_8;
          case UINT16, UTF16 -> little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
          case UTF32 -> little ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_32BE;
          default -> StandardCharsets.ISO_8859_1;
        });
  }
}
