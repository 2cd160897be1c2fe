package dev.trough.workstation.mss;

import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Writes one block on another thread while the caller fills the next. */
final class WriteBehind implements Closeable {
  private final BrainVisionWriter writer;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private float[] filling;
  private float[] writing;
  private Future<?> pending = CompletableFuture.completedFuture(0);

  WriteBehind(BrainVisionWriter writer, int blockValues) {
    this.writer = writer;
    filling = new float[blockValues];
    writing = new float[blockValues];
  }

  /** The block to fill next. */
  float[] block() {
    return filling;
  }

  /** Hands the block over. A failure is thrown by the next call, or on closing. */
  void write(int frames) throws IOException {
    awaitPending();
    float[] filled = filling;
    filling = writing;
    writing = filled;
    pending =
        thread.submit(
            () -> {
              writer.write(filled, frames);
              return frames;
            });
  }

  @Override
  public void close() throws IOException {
    try (thread) {
      awaitPending();
    }
  }

  private void awaitPending() throws IOException {
    try {
      pending.get();
    } catch (ExecutionException failure) {
      throw new IOException(
          "cannot write the output: " + reason(failure) + "; check the disk", failure);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing");
    }
  }

  private static String reason(ExecutionException failure) {
    Throwable cause = failure.getCause();
    return String.valueOf(cause == null ? failure.getMessage() : cause.getMessage());
  }
}
