package dev.trough.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file for the values of a format that can only be read from its start, such as text.
 * It makes them seekable without holding them in memory, and vanishes when closed.
 */
public final class Spool implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final FileChannel channel;
  private final ByteBuffer pending =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.nativeOrder());

  public Spool() throws IOException {
    channel =
        FileChannel.open(
            Files.createTempFile("trough-", ".spool"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  public void addFloat(float value) throws IOException {
    makeRoom();
    pending.putFloat(value);
  }

  public void addDouble(double value) throws IOException {
    makeRoom();
    pending.putDouble(value);
  }

  public void addBytes(byte[] bytes, int count) throws IOException {
    for (int done = 0; done < count; ) {
      makeRoom();
      int run = Math.min(count - done, pending.remaining());
      pending.put(bytes, done, run);
      done += run;
    }
  }

  /** Everything added so far, which must all have been of this type. */
  public SampleArray values(SampleType type) throws IOException {
    flush();
    return new SampleArray(new BinaryFile(channel), 0, type, pending.order());
  }

  /** The floats added so far, as frames with one gain for each channel. */
  public FrameSource frames(double[] gains) throws IOException {
    return new MultiplexedSource(values(SampleType.FLOAT32), gains);
  }

  private void makeRoom() throws IOException {
    if (!pending.hasRemaining()) {
      flush();
    }
  }

  private void flush() throws IOException {
    pending.flip();
    while (pending.hasRemaining()) {
      channel.write(pending);
    }
    pending.clear();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
