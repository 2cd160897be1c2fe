package dev.trough.formats.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads values of either byte order from a stream. Running out is an {@link EOFException}. */
public final class ByteStream implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream source;
  private final byte[] storage = new byte[BUFFER_BYTES];
  private final ByteBuffer buffer = ByteBuffer.wrap(storage).limit(0);
  private long takenFromSource;

  public ByteStream(InputStream source, ByteOrder order) {
    this.source = source;
    buffer.order(order);
  }

  public ByteOrder order() {
    return buffer.order();
  }

  /** The number of bytes consumed. */
  public long position() {
    return takenFromSource - buffer.remaining();
  }

  public boolean hasMore() throws IOException {
    return buffer.hasRemaining() || refill();
  }

  public double next(SampleType type) throws IOException {
    while (buffer.remaining() < type.bytes()) {
      if (!refill()) {
        throw new EOFException();
      }
    }
    double value = type.get(buffer, buffer.position());
    buffer.position(buffer.position() + type.bytes());
    return value;
  }

  /** A count, a size or a code. */
  public long nextWhole(SampleType type) throws IOException {
    return (long) next(type);
  }

  /** Memory is taken as the bytes arrive, so a false length costs nothing. */
  public byte[] nextBytes(int length) throws IOException {
    int buffered = Math.min(length, buffer.remaining());
    byte[] rest = source.readNBytes(length - buffered);
    takenFromSource += rest.length;
    if (buffered + rest.length < length) {
      throw new EOFException();
    }
    byte[] bytes = new byte[length];
    buffer.get(bytes, 0, buffered);
    System.arraycopy(rest, 0, bytes, buffered, rest.length);
    return bytes;
  }

  /** Moves on to {@code target}, which must not have been passed. */
  public void skipTo(long target) throws IOException {
    long distance = target - position();
    if (distance < 0) {
      throw Limits.damaged("a part of it is longer than it claims, near byte " + target);
    }
    int buffered = (int) Math.min(distance, buffer.remaining());
    buffer.position(buffer.position() + buffered);
    source.skipNBytes(distance - buffered);
    takenFromSource += distance - buffered;
  }

  private boolean refill() throws IOException {
    buffer.compact();
    int count;
    try {
      count = Math.max(0, source.read(storage, buffer.position(), buffer.remaining()));
      buffer.position(buffer.position() + count);
    } finally {
      buffer.flip();
    }
    takenFromSource += count;
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
