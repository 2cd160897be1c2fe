package dev.trough.bridge.internal.ring;

import java.util.concurrent.atomic.AtomicLong;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.ControlledMessageHandler;
import org.agrona.concurrent.ControlledMessageHandler.Action;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Carries outside events from any thread to the sample thread, off the heap. Until an event is
 * placed on the timeline, its {@link LiveMarker#sample()} holds host nanoseconds.
 */
public final class EventQueue {
  private static final int EVENT = 1;
  private static final int CAPACITY_BYTES = 1 << 19;

  private final ManyToOneRingBuffer ring = new ManyToOneRingBuffer(Rings.memory(CAPACITY_BYTES));
  private final AtomicLong drops;

  private final LiveMarker taken = new LiveMarker();
  private final ControlledMessageHandler dispatch = this::dispatch;
  private @Nullable Placer placer;

  /** Puts events on the timeline. */
  public interface Placer {
    /** Returns false to leave the event, and all behind it, for a later {@link #poll}. */
    boolean place(LiveMarker event);
  }

  public EventQueue(AtomicLong drops) {
    this.drops = drops;
  }

  public void offer(LiveMarker event) {
    if (!MarkerLayout.write(ring, EVENT, event)) {
      drops.incrementAndGet();
    }
  }

  public int poll(Placer target) {
    placer = target;
    return ring.controlledRead(dispatch);
  }

  private Action dispatch(int recordType, MutableDirectBuffer buffer, int index, int length) {
    LiveMarker event = MarkerLayout.read(buffer, index, taken);
    return placer != null && placer.place(event) ? Action.CONTINUE : Action.ABORT;
  }
}
