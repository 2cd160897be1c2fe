package dev.trough.formats.internal.fif;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.text.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Walks the tags of one FIF file. Each is four big-endian integers (kind, type, size, and where the
 * next one is) and then its value. Two kinds of tag open and close blocks.
 */
final class FifTags {
  static final int BLOCK_START = 104;
  private static final int BLOCK_END = 105;
  private static final int HEAD_BYTES = 16;
  private static final int MOST_JUMPS = 100_000;
  private static final int MOST_DEPTH = 64;
  private static final int MAX_VALUE_BYTES = TextFiles.MAX_MEGABYTES << 20;

  /** A FIF file cannot pass 2 GB, since its positions are signed 32-bit integers. */
  private static final long MAX_UNPACKED_BYTES = 1L << 31;

  private static final int COPY_BYTES = 1 << 16;

  private final BinaryFile file;
  private final long fileBytes;
  private final ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
  private final Deque<Integer> blocks = new ArrayDeque<>();
  private final Set<Long> jumps = new HashSet<>();
  private long nextAt;
  private long valueAt;
  private boolean truncated;

  /** A compressed file is unpacked to the temporary folder first. */
  FifTags(Path path, Draft draft) throws IOException {
    file = TextFiles.isGzip(path) ? unpacked(draft.uses(path), draft) : draft.open(path);
    fileBytes = file.size();
  }

  private static BinaryFile unpacked(Path path, Draft draft) throws IOException {
    Spool spool = draft.keep(new Spool());
    try (InputStream packed = Files.newInputStream(path);
        InputStream in = new GZIPInputStream(packed, COPY_BYTES)) {
      byte[] bytes = new byte[COPY_BYTES];
      long total = 0;
      for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
        spool.addBytes(bytes, count);
        total += count;
        if (total > MAX_UNPACKED_BYTES) {
          throw Limits.damaged("it unpacks to more than the 2 GB of a FIF file");
        }
      }
    } catch (EOFException cutShort) {
      draft.warn(FileNames.name(path) + " is truncated, and is unpacked as far as it goes");
    }
    return spool.values(SampleType.UINT8).file();
  }

  /** Moves to the next tag, if there is one. Its value may be cut short only if it is the last. */
  boolean next() throws IOException {
    if (nextAt < 0 || nextAt + HEAD_BYTES > fileBytes) {
      truncated |= !blocks.isEmpty();
      return false;
    }
    file.fill(head, nextAt, HEAD_BYTES);
    valueAt = nextAt + HEAD_BYTES;
    int claimed = head.getInt(2 * Integer.BYTES);
    if (claimed < 0) {
      throw Limits.damaged("the tag at byte " + nextAt + " claims " + claimed + " bytes");
    }
    follow(head.getInt(3 * Integer.BYTES), claimed);
    if (kind() == BLOCK_START && isWhole()) {
      if (blocks.size() == MOST_DEPTH) {
        throw Limits.damaged("its blocks are nested without end");
      }
      blocks.push(whole());
    } else if (kind() == BLOCK_END) {
      blocks.poll();
    }
    return true;
  }

  /** Editors add tags at the end of a file and link them in, so a jump may also lead back. */
  private void follow(long link, int size) {
    if (link > 0 && (!jumps.add(valueAt) || jumps.size() > MOST_JUMPS)) {
      throw Limits.damaged("its tags run in a circle");
    }
    truncated |= valueAt + size > fileBytes;
    nextAt = truncated ? -1 : link;
    if (nextAt == 0) {
      nextAt = valueAt + size;
    }
  }

  boolean isTruncated() {
    return truncated;
  }

  /** Whether the file holds all of this tag's value. */
  boolean isWhole() {
    return size() == head.getInt(2 * Integer.BYTES);
  }

  /** The kind of the innermost block; 0 outside any. */
  int block() {
    return blocks.isEmpty() ? 0 : blocks.getFirst();
  }

  int kind() {
    return head.getInt(0);
  }

  int size() {
    return (int) Math.min(head.getInt(2 * Integer.BYTES), fileBytes - valueAt);
  }

  /** The value as numbers, still on disk. */
  SampleArray array() {
    SampleType type =
        switch (head.getInt(Integer.BYTES)) {
          case 2, 16 -> SampleType.INT16;
          case 3 -> SampleType.INT32;
          case 4 -> SampleType.FLOAT32;
          case 5 -> SampleType.FLOAT64;
          case 20, 21 ->
              throw new BadInputException(
                  "it holds complex numbers, as after a Hilbert transform; save the real signal");
          default -> throw Limits.damaged("its tag at byte " + valueAt + " holds no numbers");
        };
    return new SampleArray(file, valueAt, type, ByteOrder.BIG_ENDIAN);
  }

  double[] numbers() throws IOException {
    SampleType type = array().type();
    if (size() / type.bytes() > Limits.MAX_MARKERS) {
      throw Limits.damaged("it has a list of more than " + Limits.MAX_MARKERS + " numbers");
    }
    ByteBuffer bytes = bytes();
    return IntStream.range(0, size() / type.bytes())
        .mapToDouble(i -> type.get(bytes, i * type.bytes()))
        .toArray();
  }

  double number() throws IOException {
    double[] numbers = numbers();
    if (numbers.length == 0) {
      throw Limits.damaged("its tag at byte " + valueAt + " is empty");
    }
    return numbers[0];
  }

  int whole() throws IOException {
    return (int) number();
  }

  String text() throws IOException {
    return TextFiles.decode(bytes().array());
  }

  /** Names between colons. */
  List<String> names() throws IOException {
    return size() == 0
        ? List.of()
        : Stream.of(text().split(":", -1)).map(name -> name.replace("{COLON}", ":")).toList();
  }

  ByteBuffer bytes() throws IOException {
    if (size() > MAX_VALUE_BYTES) {
      throw Limits.damaged("its tag at byte " + valueAt + " claims " + size() + " bytes");
    }
    return file.header(valueAt, size(), ByteOrder.BIG_ENDIAN);
  }
}
