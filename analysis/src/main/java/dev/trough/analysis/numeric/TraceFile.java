package dev.trough.analysis.numeric;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A temporary file that holds channels one after the other, so that any stretch of any channel can
 * be worked on without the recording being in memory. Threads may work on different channels.
 */
public final class TraceFile implements Closeable {
  private final FileChannel file;
  private final int length;
  private final double rateHz;

  public TraceFile(Path folder, int length, double rateHz) throws IOException {
    Path path = Files.createTempFile(folder, ".trough-", ".work");
    file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    this.length = length;
    this.rateHz = rateHz;
  }

  public DiskTrace channel(int index) {
    return new DiskTrace(file, (long) index * length * Float.BYTES, length, rateHz);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
