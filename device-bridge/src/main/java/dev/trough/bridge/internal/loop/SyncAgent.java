package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.status.AtomicCounter;

/** Waits on a sync box, and passes its events to the sample thread with their host time. */
final class SyncAgent implements Agent, EventSink {

  private static final long OUTAGE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final SyncBox box;
  private final EventQueue events;
  private final Reopener reopener;
  private final AtomicCounter count;
  private final long offsetNanos;
  private final LiveMarker event = new LiveMarker();

  /** The offset is added to every event's time. */
  SyncAgent(
      SyncBox box, Duration offset, EventQueue events, Reopener reopener, AtomicCounter count) {
    this.box = box;
    this.offsetNanos = offset.toNanos();
    this.events = events;
    this.reopener = reopener;
    this.count = count;
  }

  @Override
  public int doWork() {
    if (reopener.isDown()) {
      LockSupport.parkNanos(OUTAGE_NANOS);
    } else if (box.poll(this) == Amplifier.LINK_LOST) {
      reopener.request();
    }
    return 1;
  }

  @Override
  public void onEvent(MarkerText text, long hostNanos) {
    events.offer(event.set(hostNanos + offsetNanos, text));
    count.incrementRelease();
  }

  @Override
  public String roleName() {
    return "sync box";
  }
}
