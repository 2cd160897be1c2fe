package dev.trough.bridge.internal.ring;

import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.Frame;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames from one thread, and markers from any, to one reader, off the heap. No writer ever
 * waits: what does not fit is dropped and counted.
 */
public final class SignalRing {
  private static final int RECORD = 1;
  private static final int FRAME_OVERHEAD_BYTES = 16;
  private static final int LARGEST_RECORD_SHARE = 8;
  private static final int MIN_BYTES = 1 << 17;
  private static final int MAX_BYTES = 1 << 29;
  private static final int MARKER_BYTES = 1 << 19;

  private final OneToOneRingBuffer frames;
  private final ManyToOneRingBuffer markers = new ManyToOneRingBuffer(Rings.memory(MARKER_BYTES));
  private final MemorySegment memory;
  private final AtomicLong drops;
  private final float[] values;
  private final LiveMarker marker = new LiveMarker();
  private final MessageHandler frameHandler = this::onFrame;
  private final MessageHandler markerHandler = this::onMarker;
  private @Nullable SignalReader reader;
  private volatile boolean abandoned;

  /**
   * An empty ring.
   *
   * @param frameCount how many frames must fit; the ring stops growing at 512 MiB
   * @param drops counts the frames and markers that found no room
   */
  public SignalRing(int valuesPerFrame, long frameCount, AtomicLong drops) {
    long frameBytes = FRAME_OVERHEAD_BYTES + (long) valuesPerFrame * Float.BYTES;
    long wantedBytes = Math.max(frameCount, LARGEST_RECORD_SHARE) * frameBytes;
    frames = new OneToOneRingBuffer(Rings.memory(Math.clamp(wantedBytes, MIN_BYTES, MAX_BYTES)));
    memory = MemorySegment.ofBuffer(frames.buffer().byteBuffer());
    this.drops = drops;
    values = new float[valuesPerFrame];
  }

  /** Writes one frame that is made of {@code parts}, side by side. */
  public void write(long sample, Frame[] parts) {
    int index = frames.tryClaim(RECORD, Long.BYTES + values.length * Float.BYTES);
    if (index < 0) {
      drops.incrementAndGet();
      return;
    }
    frames.buffer().putLong(index, sample);
    long offset = (long) index + Long.BYTES;
    for (Frame part : parts) {
      long partBytes = (long) part.channels() * Float.BYTES;
      MemorySegment.copy(part.segment(), 0, memory, offset, partBytes);
      offset += partBytes;
    }
    frames.commit(index);
  }

  public void write(LiveMarker written) {
    if (!MarkerLayout.write(markers, RECORD, written)) {
      drops.incrementAndGet();
    }
  }

  /** Hands on at most {@code limit} frames, then the markers, and says how many frames. */
  public int drain(SignalReader target, int limit) {
    reader = target;
    int count = Rings.read(frames, frameHandler, limit);
    drainMarkers();
    return count;
  }

  /** For a reader that needs the markers in the middle of a {@link #drain}. */
  public void drainMarkers() {
    Rings.read(markers, markerHandler, Integer.MAX_VALUE);
  }

  /** Its reader is gone, so nothing may wait for room in it. */
  void abandon() {
    abandoned = true;
  }

  /** Throws away all that is waiting. No reader may be running. */
  public void discard() {
    reader = null;
    while (!isEmpty()) {
      frames.read(frameHandler);
      markers.read(markerHandler);
    }
  }

  public int valuesPerFrame() {
    return values.length;
  }

  public boolean isEmpty() {
    return frames.size() == 0 && markers.size() == 0;
  }

  public boolean isHalfFull() {
    return (frames.size() > frames.capacity() / 2 || markers.size() > markers.capacity() / 2)
        && !abandoned;
  }

  private void onFrame(int type, MutableDirectBuffer buffer, int index, int length) {
    if (reader != null) {
      MemorySegment.copy(
          memory, ValueLayout.JAVA_FLOAT, (long) index + Long.BYTES, values, 0, values.length);
      reader.onFrame(buffer.getLong(index), values);
    }
  }

  private void onMarker(int type, MutableDirectBuffer buffer, int index, int length) {
    if (reader != null) {
      reader.onMarker(MarkerLayout.read(buffer, index, marker).toMarker());
    }
  }
}
