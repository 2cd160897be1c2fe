package dev.trough.bridge.internal.ring;

import dev.trough.core.Frame;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Carries what has been read to the processing, in order. It is empty after each step, unless the
 * processing is warming up, slow or stuck; reading and the raw recording then go on without it.
 */
public final class Backlog {
  private static final int FRAME = 1;
  private static final int MARKER = 2;
  private static final int BREAK = 3;
  private static final int LOSS = 4;
  private static final int READ_END = 5;
  private static final int FRAME_OVERHEAD_BYTES = 24 + ReadStamp.BYTES;
  private static final int MIN_BYTES = 1 << 17;
  private static final int MAX_BYTES = 1 << 27;

  /** Takes the records on the sample thread. Arguments are reused. */
  public interface Taker {
    /** A jump in {@code sample} that no loss explains means that the backlog was full. */
    void onFrame(long sample, Frame raw);

    /** The samples from {@code start} up to {@code end} never came. */
    void onLoss(long start, long end);

    void onMarker(LiveMarker marker);

    default void onBreak() {}

    default void onReadEnd(ReadStamp stamp) {}

    /** From here on, records are taken as they come. */
    default void onCaughtUp() {}

    /** Nothing more will come. */
    default void onEnd() {}
  }

  private final OneToOneRingBuffer ring;
  private final MemorySegment memory;
  private final int frameBytes;
  private final int frameLimitBytes;
  private final Frame frame;
  private final LiveMarker marker = new LiveMarker();
  private final ReadStamp stamp = new ReadStamp();
  private final MessageHandler dispatch = this::dispatch;
  private final AtomicLong offered = new AtomicLong();
  private @Nullable Taker taker;

  public Backlog(int channels, long frames) {
    frameBytes = channels * Float.BYTES;
    long wantedBytes = frames * (frameBytes + FRAME_OVERHEAD_BYTES);
    long leastBytes = Math.max(MIN_BYTES, 16L * frameBytes);
    ring = new OneToOneRingBuffer(Rings.memory(Math.clamp(wantedBytes, leastBytes, MAX_BYTES)));
    memory = MemorySegment.ofBuffer(ring.buffer().byteBuffer());
    frameLimitBytes = ring.capacity() - ring.capacity() / 16; // The rest is for markers.
    frame = new Frame(channels);
  }

  public void addFrame(long sample, Frame raw) {
    int index = claim(FRAME, Long.BYTES + frameBytes);
    if (index >= 0) {
      ring.buffer().putLong(index, sample);
      MemorySegment.copy(raw.segment(), 0, memory, (long) index + Long.BYTES, frameBytes);
      ring.commit(index);
    }
    offered.setRelease(sample + 1);
  }

  public void addLoss(long start, long end) {
    addPair(LOSS, start, end);
    offered.setRelease(end);
  }

  public void addBreak() {
    addPair(BREAK, 0, 0);
  }

  /** Returns false if there is no room. */
  public boolean addMarker(LiveMarker added) {
    return MarkerLayout.write(ring, MARKER, added);
  }

  public void addReadEnd(ReadStamp added) {
    int index = claim(READ_END, ReadStamp.BYTES);
    if (index >= 0) {
      added.encode(ring.buffer(), index);
      ring.commit(index);
    }
  }

  public int drain(Taker target, int limit) {
    taker = target;
    return Rings.read(ring, dispatch, limit);
  }

  /** How many samples it has been given, with or without room for them. */
  public long offered() {
    return offered.get();
  }

  public boolean isEmpty() {
    return ring.size() == 0;
  }

  /** Until then, any one record is sure to find room. */
  public boolean isNearlyFull() {
    return ring.size() > ring.capacity() - ring.capacity() / 4;
  }

  private int claim(int type, int bytes) {
    return ring.size() < frameLimitBytes ? ring.tryClaim(type, bytes) : -1;
  }

  private void addPair(int type, long first, long second) {
    int index = claim(type, 2 * Long.BYTES);
    if (index >= 0) {
      ring.buffer().putLong(index, first);
      ring.buffer().putLong(index + Long.BYTES, second);
      ring.commit(index);
    }
  }

  private void dispatch(int type, MutableDirectBuffer buffer, int index, int length) {
    Taker target = Objects.requireNonNull(taker);
    switch (type) {
      case FRAME -> {
        MemorySegment.copy(memory, (long) index + Long.BYTES, frame.segment(), 0, frameBytes);
        target.onFrame(buffer.getLong(index), frame);
      }
      case MARKER -> target.onMarker(MarkerLayout.read(buffer, index, marker));
      case LOSS -> target.onLoss(buffer.getLong(index), buffer.getLong(index + Long.BYTES));
      case BREAK -> target.onBreak();
      default -> target.onReadEnd(stamp.decode(buffer, index));
    }
  }
}
