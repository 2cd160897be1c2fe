package dev.trough.formats.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A run of equally typed values in a file, which starts at byte {@code start}. */
public record SampleArray(BinaryFile file, long start, SampleType type, ByteOrder order) {
  /** How many whole values the file has room for. */
  public long length() throws IOException {
    return Math.max(0, file.size() - start) / type.bytes();
  }

  public ByteBuffer newBuffer(int values) {
    return ByteBuffer.allocate(values * type.bytes()).order(order);
  }

  /** Fills {@code buffer} with {@code count} values, from the one at {@code index} on. */
  public void fill(ByteBuffer buffer, long index, int count) throws IOException {
    file.fill(buffer, start + index * type.bytes(), count * type.bytes());
  }
}
