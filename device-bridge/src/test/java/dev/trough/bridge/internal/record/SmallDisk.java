package dev.trough.bridge.internal.record;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** Real files that share a few bytes of room, and fail part-way through a write as a disk does. */
public final class SmallDisk implements Disk {
  private long freeBytes;

  public SmallDisk(long freeBytes) {
    this.freeBytes = freeBytes;
  }

  @Override
  public SeekableByteChannel create(Path path) throws IOException {
    return new Limited(Disk.REAL.create(path));
  }

  private final class Limited implements SeekableByteChannel {
    private final SeekableByteChannel file;

    Limited(SeekableByteChannel file) {
      this.file = file;
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
      if (freeBytes == 0) {
        throw new IOException("No space left on device");
      }
      int fitting = (int) Math.min(source.remaining(), freeBytes);
      int written = file.write(source.slice(source.position(), fitting));
      source.position(source.position() + written);
      freeBytes -= written;
      return written;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
      return file.read(target);
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      return file.position(position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
      return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
