package dev.trough.bridge.internal.drivers.replay;

import dev.trough.core.signal.Recording;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.Agent;

/**
 * Frames of a recording that one thread reads ahead, so that the other never waits for the disk.
 */
final class ReadAhead implements Agent {
  private static final int RING_VALUES = 1 << 21;
  private static final int CHUNK_VALUES = 1 << 14;
  private static final int FEWEST_CHUNKS = 4;

  private final Recording recording;
  private final boolean repeats;
  private final int channels;
  private final int chunkFrames;
  private final int ringFrames;
  private final float[] chunk;
  private final float[] ring;
  private final AtomicLong stored = new AtomicLong();
  private final AtomicLong taken = new AtomicLong();
  private volatile boolean exhausted;
  private volatile boolean failed;

  ReadAhead(Recording recording, boolean repeats) {
    this.recording = recording;
    this.repeats = repeats;
    channels = recording.info().channelCount();
    chunkFrames = Math.max(1, CHUNK_VALUES / channels);
    long wantedFrames = Math.min(RING_VALUES / channels, recording.samples());
    ringFrames = (int) Math.max(wantedFrames, (long) FEWEST_CHUNKS * chunkFrames);
    chunk = new float[chunkFrames * channels];
    ring = new float[ringFrames * channels];
  }

  @Override
  public int doWork() {
    long next = stored.get();
    if (exhausted || next + chunkFrames - taken.get() > ringFrames) {
      return 0;
    }
    int frames = recording.read(chunk, chunkFrames);
    for (int frame = 0; frame < frames; frame++) {
      System.arraycopy(chunk, frame * channels, ring, slot(next + frame), channels);
    }
    stored.set(next + frames);
    if (frames < chunkFrames && repeats) {
      recording.seek(0);
    } else if (frames < chunkFrames) {
      exhausted = true;
    }
    return frames;
  }

  @Override
  public String roleName() {
    return "replay-reader";
  }

  void onFailure() {
    failed = true;
    exhausted = true;
  }

  /** Copies the next frame; false if none is ready. */
  boolean take(float[] frame) {
    long next = taken.get();
    if (next == stored.get()) {
      return false;
    }
    System.arraycopy(ring, slot(next), frame, 0, channels);
    taken.lazySet(next + 1);
    return true;
  }

  boolean isReady() {
    return taken.get() < stored.get();
  }

  boolean hasEnded() {
    return exhausted && taken.get() == stored.get();
  }

  boolean hasFailed() {
    return failed;
  }

  private int slot(long frame) {
    return (int) (frame % ringFrames) * channels;
  }
}
