package dev.trough.bridge.internal.ring;

import java.util.function.Predicate;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.ControlledMessageHandler;
import org.agrona.concurrent.ControlledMessageHandler.Action;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Carries outside events from any thread to the sample thread, off the heap. Until an event is
 * placed on the timeline, its {@link LiveMarker#sample()} holds host nanoseconds.
 */
public final class EventQueue {
  private static final int EVENT = 1;
  private static final int CAPACITY_BYTES = 1 << 20;

  private final ManyToOneRingBuffer ring =
      new ManyToOneRingBuffer(
          new UnsafeBuffer(
              BufferUtil.allocateDirectAligned(
                  CAPACITY_BYTES + RingBufferDescriptor.TRAILER_LENGTH,
                  BitUtil.CACHE_LINE_LENGTH)));
  private final AtomicCounter drops;
  private final Predicate<LiveMarker> taker;
  private final LiveMarker taken = new LiveMarker();
  private final ControlledMessageHandler dispatch = this::dispatch;

  /** The taker returns false to leave an event, and all behind it, for a later {@link #poll}. */
  public EventQueue(AtomicCounter drops, Predicate<LiveMarker> taker) {
    this.drops = drops;
    this.taker = taker;
  }

  public void offer(LiveMarker event) {
    if (!MarkerLayout.write(ring, EVENT, event)) {
      drops.increment();
    }
  }

  public int poll() {
    return ring.controlledRead(dispatch);
  }

  private Action dispatch(int recordType, MutableDirectBuffer buffer, int index, int length) {
    return taker.test(MarkerLayout.read(buffer, index, taken)) ? Action.CONTINUE : Action.ABORT;
  }
}
