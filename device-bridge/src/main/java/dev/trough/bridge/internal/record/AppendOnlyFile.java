package dev.trough.bridge.internal.record;

import dev.trough.formats.internal.FileNames;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.agrona.CloseHelper;

/** A file that grows by whole records, and is cut back to the last whole one if a write fails. */
final class AppendOnlyFile implements Closeable {
  private final Path path;
  private final Disk disk;
  private final SeekableByteChannel channel;
  private long sizeBytes;

  /** Fills a new file. */
  @FunctionalInterface
  interface Content {
    void writeTo(AppendOnlyFile file) throws IOException;
  }

  AppendOnlyFile(Path path, Disk disk) throws IOException {
    this.path = path;
    this.disk = disk;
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

  /** Writes a whole file that appears complete or not at all. */
  static void replace(Path path, Disk disk, Content content) throws IOException {
    Path draft = path.resolveSibling("." + FileNames.name(path) + ".partial");
    disk.delete(draft);
    try {
      try (AppendOnlyFile file = new AppendOnlyFile(draft, disk)) {
        content.writeTo(file);
      }
      disk.move(draft, path);
    } finally {
      disk.delete(draft);
    }
  }

  /** Puts text in the place of as many bytes that were written before. */
  void amend(long offset, String text) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    try {
      channel.position(offset).write(bytes);
    } finally {
      channel.position(sizeBytes);
    }
  }

  /** From the start. Nothing may be appended afterwards. */
  BufferedReader reread() throws IOException {
    return new BufferedReader(Channels.newReader(channel.position(0), StandardCharsets.UTF_8));
  }

  /** Any thread may call it, also after the file is closed. */
  void force() throws IOException {
    try {
      disk.force(channel);
    } catch (ClosedChannelException _) {
      // Closing forced it.
    }
  }

  long sizeBytes() {
    return sizeBytes;
  }

  /** Removes the file as far as the disk allows. */
  void discard() {
    CloseHelper.quietCloseAll(channel, () -> disk.delete(path));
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
      force();
    }
  }
}
