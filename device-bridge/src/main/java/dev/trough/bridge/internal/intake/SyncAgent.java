package dev.trough.bridge.internal.intake;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.context.Notices;
import dev.trough.bridge.internal.context.Reopener;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.run.Count;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.Agent;

/** Waits on a sync box, and passes its events to the sample thread with their host time. */
public final class SyncAgent implements Agent, EventSink {

  private final SyncBox box;
  private final EventQueue events;
  private final Reopener reopener;
  private final AtomicLong count;
  private final Notices notices;
  private volatile long offsetNanos;
  private final LiveMarker event = new LiveMarker();

  /** The offset is added to every event's time. */
  public SyncAgent(
      SyncBox box, Duration offset, EventQueue events, Reopener reopener, RunContext context) {
    notices = context.notices();
    this.box = box;
    this.offsetNanos = offset.toNanos();
    this.events = events;
    this.reopener = reopener;
    count = context.counter(Count.SYNC_EVENTS);
  }

  /** Events are placed later by what the amplifier's filters delay its signal. Call it once. */
  public void addDelay(Duration delay) {
    offsetNanos = delay.plusNanos(offsetNanos).toNanos();
  }

  /** Reports no work only in an outage, since a poll does its own waiting. */
  @Override
  public int doWork() {
    if (reopener.isDown()) {
      return 0;
    }
    try {
      if (box.poll(this) == Amplifier.LINK_LOST) {
        reopener.request();
      }
    } catch (RuntimeException | LinkageError thrown) {
      notices.post("the sync box's driver threw " + thrown);
      reopener.request();
    }
    return 1;
  }

  @Override
  public void onEvent(MarkerText text, long hostNanos) {
    events.offer(event.set(hostNanos + offsetNanos, text));
    count.incrementAndGet();
  }

  @Override
  public void onWarning(String causeAndCure) {
    notices.post(causeAndCure);
  }

  @Override
  public String roleName() {
    return "sync box";
  }
}
