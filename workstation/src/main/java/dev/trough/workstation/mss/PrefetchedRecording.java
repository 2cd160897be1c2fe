package dev.trough.workstation.mss;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Reads and decodes the next blocks of a recording on a thread of its own. */
final class PrefetchedRecording implements Recording {
  private static final int BLOCK_VALUES = 1 << 17;
  private static final int BLOCKS_AHEAD = 2;

  private final Recording source;
  private final int channels;
  private final int blockFrames;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Queue<CompletableFuture<FloatBuffer>> coming = new ArrayDeque<>();
  private FloatBuffer current;

  /** It leaves the source alone until the first read, and after a seek until the next. */
  PrefetchedRecording(Recording source) {
    this.source = source;
    channels = source.info().channelCount();
    blockFrames = Math.ceilDiv(BLOCK_VALUES, channels);
    current = newBlock().limit(0);
  }

  @Override
  public int read(float[] interleaved, int maxFrames) {
    int wanted = maxFrames * channels;
    int done = 0;
    while (done < wanted && (current.hasRemaining() || nextBlock())) {
      int count = Math.min(wanted - done, current.remaining());
      current.get(interleaved, done, count);
      done += count;
    }
    return done / channels;
  }

  private boolean nextBlock() {
    order(current);
    while (coming.size() <= BLOCKS_AHEAD) {
      order(newBlock());
    }
    try {
      current = coming.remove().join();
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
    return current.hasRemaining();
  }

  private void order(FloatBuffer block) {
    coming.add(
        CompletableFuture.supplyAsync(
            () -> block.clear().limit(source.read(block.array(), blockFrames) * channels), thread));
  }

  private FloatBuffer newBlock() {
    return FloatBuffer.allocate(blockFrames * channels);
  }

  @Override
  public void seek(long sample) {
    // What was read ahead is not wanted, and nor is any failure to read it.
    coming.forEach(block -> block.exceptionally(unwanted -> current).join());
    coming.clear();
    current = newBlock().limit(0);
    source.seek(sample);
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public long samples() {
    return source.samples();
  }

  @Override
  public List<Marker> markers() {
    return source.markers();
  }

  @Override
  public List<Long> segmentStarts() {
    return source.segmentStarts();
  }

  /** Waits for the thread. The caller closes the source. */
  @Override
  public void close() {
    thread.close();
  }
}
