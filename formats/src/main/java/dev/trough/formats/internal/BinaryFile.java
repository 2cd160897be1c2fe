package dev.trough.formats.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file read by position. It is not mapped, since mapped pages would count as our memory. */
public final class BinaryFile implements Closeable {
  private final FileChannel channel;

  public BinaryFile(Path file) throws IOException {
    this(FileChannel.open(file));
  }

  BinaryFile(FileChannel channel) {
    this.channel = channel;
  }

  public long size() throws IOException {
    return channel.size();
  }

  /** A new buffer with a piece of a header, which is refused if the file ends before it does. */
  public ByteBuffer header(long position, int length, ByteOrder order) throws IOException {
    if (position + length > size()) {
      throw Limits.damaged("it ends inside its header");
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
    fill(bytes, position, length);
    return bytes;
  }

  /** Makes {@code target} hold exactly the {@code length} bytes at {@code position}. */
  public void fill(ByteBuffer target, long position, int length) throws IOException {
    target.clear().limit(length);
    while (target.hasRemaining()) {
      if (channel.read(target, position + target.position()) < 0) {
        throw new EOFException("the file became shorter while it was being read");
      }
    }
    target.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
