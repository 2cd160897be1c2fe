package dev.trough.bridge.internal.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.CloseHelper;

/** A file that grows by whole records, and is cut back to the last whole one if a write fails. */
final class AppendOnlyFile implements Closeable {
  private final Path path;
  private final SeekableByteChannel channel;
  private long sizeBytes;

  AppendOnlyFile(Path path, Disk disk) throws IOException {
    this.path = path;
    this.channel = disk.create(path);
  }

  void append(String record) throws IOException {
    byte[] utf8 = record.getBytes(StandardCharsets.UTF_8);
    append(ByteBuffer.wrap(utf8), utf8.length);
  }

  void append(ByteBuffer records, int recordBytes) throws IOException {
    try {
      while (records.hasRemaining()) {
        channel.write(records);
      }
      sizeBytes += records.position();
    } catch (IOException failure) {
      sizeBytes += records.position() - records.position() % recordBytes;
      cutBack(failure);
      throw failure;
    }
  }

  long sizeBytes() {
    return sizeBytes;
  }

  /** Removes the file as far as the disk allows. */
  void discard() {
    CloseHelper.quietCloseAll(channel, () -> Files.delete(path));
  }

  private void cutBack(IOException cause) {
    try {
      channel.truncate(sizeBytes);
    } catch (IOException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (channel instanceof FileChannel file && file.isOpen()) {
        file.force(false);
      }
    }
  }
}
