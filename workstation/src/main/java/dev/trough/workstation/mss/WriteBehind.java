package dev.trough.workstation.mss;

import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Writes blocks on another thread while the caller fills the next, or else on the caller's. */
final class WriteBehind implements Closeable {
  private static final int BLOCKS_BEHIND = 2;

  private final BrainVisionWriter writer;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Executor executor;
  private final int blocksBehind;
  private final Queue<Future<float[]>> pending = new ArrayDeque<>();
  private float[] filling;

  WriteBehind(BrainVisionWriter writer, int blockValues, boolean ownThread) {
    this.writer = writer;
    executor = ownThread ? thread : Runnable::run;
    blocksBehind = ownThread ? BLOCKS_BEHIND : 0;
    filling = new float[blockValues];
  }

  /** The block to fill next. */
  float[] block() {
    return filling;
  }

  /** Hands the block over. A failure is thrown by this or a later call, or on closing. */
  void write(int frames) throws IOException {
    float[] filled = filling;
    FutureTask<float[]> writing =
        new FutureTask<>(
            () -> {
              writer.write(filled, frames);
              return filled;
            });
    pending.add(writing);
    executor.execute(writing);
    filling = pending.size() > blocksBehind ? awaitOldest() : new float[filled.length];
  }

  @Override
  public void close() throws IOException {
    try (thread) {
      while (!pending.isEmpty()) {
        awaitOldest();
      }
    }
  }

  private float[] awaitOldest() throws IOException {
    try {
      return pending.remove().get();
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
