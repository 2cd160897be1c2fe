package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.ring.EventQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.agrona.concurrent.Agent;

/**
 * The sample thread. One step reads the amplifier and takes each frame all the way to the trigger
 * decision, because handing it to another thread would cost more than the processing does.
 */
final class SampleAgent implements Agent {
  /** Above the half-second clumps of an untuned FTDI link, and noticed within a second. */
  static final long SILENT_NANOS = TimeUnit.MILLISECONDS.toNanos(750);

  /** An unplugged cable or a dead peer can look like a link that is open and silent. */
  static final long REOPEN_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Filling an outage stays this far behind, so that it never overtakes the returning device. */
  static final long FILL_LAG_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long NO_DEVICE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final String SILENCE =
      "the amplifier has gone silent; triggers are off until fresh samples come";

  private final ToIntFunction<SampleSink> poll;
  private final Timeline timeline;
  private final EventQueue events;
  private final Reopener reopener;
  private final HostClock clock;
  private final Notices notices;
  private volatile Link link = Link.STARTING;
  private volatile long lastDataNanos;
  private volatile boolean stopRequested;
  private volatile boolean aborted;
  private long lastOpenNanos;

  SampleAgent(
      ToIntFunction<SampleSink> poll,
      Timeline timeline,
      EventQueue events,
      Reopener reopener,
      RunContext context) {
    this.poll = poll;
    this.timeline = timeline;
    this.events = events;
    this.reopener = reopener;
    this.clock = context.clock();
    this.notices = context.notices();
    lastDataNanos = clock.nanos();
  }

  @Override
  public void onStart() {
    lastOpenNanos = clock.nanos();
    lastDataNanos = lastOpenNanos;
    timeline.start();
  }

  @Override
  public int doWork() {
    if (link() == Link.ENDED) {
      clock.park(NO_DEVICE_NANOS);
      return 0;
    }
    int frames = reopener.isDown() ? 0 : poll.applyAsInt(timeline);
    long nowNanos = clock.nanos();
    if (frames > 0) {
      timeline.endRead();
      lastDataNanos = nowNanos;
      link = Link.STREAMING;
    } else if (frames == Amplifier.LINK_LOST) {
      reopen();
    } else {
      waitForData(nowNanos);
    }
    int placed = events.poll(timeline);
    if (frames == Amplifier.END_OF_STREAM || stopRequested || isTimeUp(nowNanos)) {
      end(nowNanos);
    }
    return Math.max(0, frames) + placed;
  }

  private void waitForData(long nowNanos) {
    if (timeline.isLinkBroken()) {
      timeline.loseUntil(nowNanos - FILL_LAG_NANOS);
    }
    if (reopener.isDown()) {
      clock.park(NO_DEVICE_NANOS);
      lastOpenNanos = nowNanos;
      return;
    }
    long quietNanos = Math.min(nowNanos - lastDataNanos, nowNanos - lastOpenNanos);
    if (quietNanos >= REOPEN_NANOS) {
      reopen();
    } else if (quietNanos >= SILENT_NANOS && link != Link.SILENT) {
      link = Link.SILENT;
      timeline.onSilence();
      notices.post(SILENCE);
    }
  }

  private void reopen() {
    link = Link.RECONNECTING;
    lastOpenNanos = clock.nanos();
    timeline.onLinkLost();
    reopener.request();
  }

  private boolean isTimeUp(long nowNanos) {
    return timeline.isComplete()
        || (link != Link.STREAMING && timeline.wasDueToEndBy(nowNanos - FILL_LAG_NANOS));
  }

  private void end(long nowNanos) {
    if (link != Link.STREAMING) {
      timeline.loseUntil(nowNanos);
    }
    timeline.end();
    events.poll(timeline);
    link = Link.ENDED;
  }

  void requestStop() {
    stopRequested = true;
  }

  /** Ends the run without another step. Any thread may call it. */
  void abort() {
    aborted = true;
  }

  Link link() {
    return aborted ? Link.ENDED : link;
  }

  long lastDataNanos() {
    return lastDataNanos;
  }

  @Override
  public String roleName() {
    return "samples";
  }
}
