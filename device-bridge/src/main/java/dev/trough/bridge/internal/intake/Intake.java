package dev.trough.bridge.internal.intake;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.Notices;
import dev.trough.bridge.internal.context.Reopener;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.run.Health;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;

/**
 * Reads the amplifier into the timeline, and follows the state of its link. The sample thread does
 * that between its spells of processing; whenever it stays away, a standby thread does.
 */
public final class Intake {
  /** From {@link #read}: the other thread is reading. */
  public static final int TAKEN = -1;

  /** Above the half-second clumps of an untuned FTDI link, and noticed within a second. */
  public static final long SILENT_NANOS = TimeUnit.MILLISECONDS.toNanos(750);

  /** An unplugged cable or a dead peer can look like a link that is open and silent. */
  public static final long REOPEN_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Filling an outage stays this far behind, so that it never overtakes the returning device. */
  private static final long FILL_LAG_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * At a stop, samples that are further behind than this are waited for, and then marked as lost.
   */
  private static final long BEHIND_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private static final long STOP_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long NO_DEVICE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final String SILENCE =
      "the amplifier has gone silent; triggers are off until fresh samples come";

  private static final String STUCK =
      "samples keep coming late by the same amount, so the amplifier paused or lost some without"
          + " counting them; reconnecting, and marking a gap";

  private final ToIntFunction<SampleSink> amplifier;
  private final boolean isReplay;
  private final Timeline timeline;
  private final Comeback comeback;
  private final EventQueue events;
  private final Reopener reopener;
  private final HostClock clock;
  private final Notices notices;
  private final AtomicBoolean reading = new AtomicBoolean();

  private volatile Health.LinkState link = Health.LinkState.STARTING;
  private volatile long lastDataNanos;
  private volatile long lastPollNanos;
  private volatile long stopNanos;
  private volatile boolean stopRequested;

  private volatile boolean started;
  private long listeningSinceNanos;
  private boolean cameBackLate;

  /** {@code amplifier} is its poll. */
  public Intake(
      ToIntFunction<SampleSink> amplifier,
      boolean isReplay,
      Timeline timeline,
      EventQueue events,
      Reopener reopener,
      RunContext context) {
    this.amplifier = amplifier;
    this.isReplay = isReplay;
    this.timeline = timeline;
    this.events = events;
    this.reopener = reopener;
    clock = context.clock();
    notices = context.notices();
    comeback = new Comeback(timeline, clock);
    lastDataNanos = clock.nanos();
  }

  /** The amplifier has been started. Call it before any thread reads. */
  public void onStarted(boolean hasCrystal) {
    listeningSinceNanos = clock.nanos();
    lastDataNanos = listeningSinceNanos;
    lastPollNanos = listeningSinceNanos;
    timeline.start(hasCrystal);
    started = true;
  }

  /** Polls once. Returns the frames and events that came, or {@link #TAKEN}. */
  public int read() {
    if (!reading.compareAndSet(false, true)) {
      return TAKEN;
    }
    try {
      if (link == Health.LinkState.ENDED) {
        clock.park(NO_DEVICE_NANOS);
        return 0;
      }
      return poll();
    } catch (RuntimeException | Error driverFailed) {
      timeline.endRead();
      endComeback();
      end();
      throw driverFailed;
    } finally {
      reading.set(false);
    }
  }

  private int poll() {
    boolean isDown = reopener.isDown();
    int frames = isDown ? 0 : amplifier.applyAsInt(timeline.isLinkBroken() ? comeback : timeline);
    long nowNanos = clock.nanos();
    notePoll(nowNanos);
    endRead(nowNanos);
    if (frames == Amplifier.LINK_LOST) {
      reopen();
    } else if (frames > 0 && !isReplay && timeline.isStuckLate()) {
      notices.post(STUCK);
      reopen();
    } else if (frames == 0 && !comeback.hasFrames()) {
      waitForData(nowNanos);
    }
    int placed = events.poll(timeline);
    if (frames == Amplifier.END_OF_STREAM) {
      endComeback();
      end();
    } else if (isOver(nowNanos)) {
      endComeback();
      if (isBehind()) {
        timeline.loseUntil(nowNanos);
      }
      end();
    } else if (isDown) {
      clock.park(NO_DEVICE_NANOS);
    }
    return Math.max(0, frames) + placed;
  }

  /** A pause of this process is no silence of the amplifier, whose answer may take a request. */
  private void notePoll(long nowNanos) {
    boolean wasAway = nowNanos - lastPollNanos >= SILENT_NANOS;
    listeningSinceNanos = wasAway && !cameBackLate ? nowNanos : listeningSinceNanos;
    cameBackLate = wasAway; // A driver whose every poll is slow must still be found silent.
    lastPollNanos = nowNanos;
  }

  private void endRead(long nowNanos) {
    if (comeback.endRead()) {
      lastDataNanos = nowNanos;
    }
    if (timeline.endRead()) {
      lastDataNanos = nowNanos;
      link = Health.LinkState.STREAMING;
    }
    if (comeback.isSettled(nowNanos)) {
      endComeback();
    }
  }

  private void endComeback() {
    comeback.release();
    if (timeline.endRead()) {
      link = Health.LinkState.STREAMING;
    }
  }

  private void waitForData(long nowNanos) {
    if (timeline.isLinkBroken()) {
      timeline.loseUntil(nowNanos - FILL_LAG_NANOS);
    }
    if (reopener.isDown()) {
      listeningSinceNanos = nowNanos;
      return;
    }
    long quietNanos = Math.min(nowNanos - lastDataNanos, nowNanos - listeningSinceNanos);
    if (quietNanos >= REOPEN_NANOS) {
      reopen();
    } else if (quietNanos >= SILENT_NANOS && link != Health.LinkState.SILENT) {
      link = Health.LinkState.SILENT;
      timeline.onSilence();
      notices.post(SILENCE);
    }
  }

  private void reopen() {
    endComeback();
    link = Health.LinkState.RECONNECTING;
    listeningSinceNanos = clock.nanos();
    timeline.onLinkLost();
    reopener.request();
  }

  private boolean isBehind() {
    return !isReplay && timeline.overdueNanos() > BEHIND_NANOS;
  }

  private boolean isOver(long nowNanos) {
    boolean isComing =
        comeback.hasFrames()
            || (link == Health.LinkState.STREAMING
                && !isReplay
                && (isBehind() || timeline.hasJustReadQueue()));
    return isTimeUp(nowNanos)
        || (stopRequested && (!isComing || nowNanos - stopNanos > STOP_PATIENCE_NANOS));
  }

  private boolean isTimeUp(long nowNanos) {
    return timeline.isComplete()
        || (link != Health.LinkState.STREAMING
            && !isReplay
            && !comeback.hasFrames()
            && timeline.wasDueToEndBy(nowNanos - FILL_LAG_NANOS));
  }

  private void end() {
    timeline.end();
    events.poll(timeline);
    events.poll(timeline); // A poll stops at the end of the queue's memory.
    link = Health.LinkState.ENDED;
  }

  public boolean isStarted() {
    return started;
  }

  public void requestStop() {
    if (!stopRequested) {
      stopNanos = clock.nanos();
      stopRequested = true;
    }
  }

  /** Whether a thread is inside the driver, which then must not be closed. */
  public boolean isReading() {
    return reading.get();
  }

  public Health.LinkState link() {
    return link;
  }

  /** When the driver last returned, with or without data. */
  public long lastPollNanos() {
    return lastPollNanos;
  }

  public long lastDataNanos() {
    return lastDataNanos;
  }

  public Timeline timeline() {
    return timeline;
  }
}
