package dev.trough.formats.internal.xdf;

import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** The chunks of an XDF file, plain or gzipped. Each is a length, a tag and, for most, a stream. */
final class Chunks {
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;

  private static final byte[] MAGIC = "XDF:".getBytes(StandardCharsets.US_ASCII);
  private static final int MAX_TEXT_BYTES = 1 << 23;

  interface Visitor {
    /** The chunk's content runs from where {@code in} stands to {@code end}. */
    void visit(int tag, long streamId, ByteStream in, long end) throws IOException;
  }

  private Chunks() {}

  /** Shows the chunks that belong to a stream, and returns whether the file was complete. */
  static boolean walk(Path file, Visitor visitor) throws IOException {
    boolean plain = Arrays.equals(TextFiles.head(file, MAGIC.length), MAGIC);
    try (InputStream stored = Files.newInputStream(file);
        ByteStream in =
            new ByteStream(
                plain ? stored : new GZIPInputStream(new BufferedInputStream(stored)),
                ByteOrder.LITTLE_ENDIAN)) {
      if (!Arrays.equals(in.nextBytes(MAGIC.length), MAGIC)) {
        throw Limits.damaged("it does not unpack to XDF");
      }
      while (in.hasMore()) {
        long length = nextLength(in);
        long end = in.position() + length;
        int tag = (int) in.nextWhole(SampleType.UINT16);
        if (tag >= STREAM_HEADER && tag <= CLOCK_OFFSET) {
          visitor.visit(tag, in.nextWhole(SampleType.UINT32), in, end);
        }
        in.skipTo(end);
      }
      return true;
    } catch (EOFException early) {
      return false;
    }
  }

  /** A number that is preceded by its own width in bytes. */
  static long nextLength(ByteStream in) throws IOException {
    return switch ((int) in.nextWhole(SampleType.UINT8)) {
      case Byte.BYTES -> in.nextWhole(SampleType.UINT8);
      case Integer.BYTES -> in.nextWhole(SampleType.UINT32);
      case Long.BYTES -> in.nextWhole(SampleType.INT64);
      // A crash can leave zeros in place of the last chunks.
      case 0 -> throw new EOFException();
      default -> throw Limits.damaged("it has no valid length at byte " + in.position());
    };
  }

  static String nextText(ByteStream in, long bytes) throws IOException {
    if (bytes < 0 || bytes > MAX_TEXT_BYTES) {
      throw Limits.damaged("it claims a text of " + bytes + " bytes");
    }
    return TextFiles.decode(in.nextBytes((int) bytes));
  }
}
