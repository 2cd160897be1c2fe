package dev.trough.bridge.internal.intake;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.ring.Backlog;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.util.concurrent.TimeUnit;

/**
 * Keeps what an amplifier sends after a broken link, until it is known where that belongs. Only the
 * host's clock can size such a gap, and the first samples may come in a late clump, so the least
 * late of many reads decides.
 */
final class Comeback implements SampleSink {
  /** Above the half-second clumps of an untuned FTDI link. */
  private static final long SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  /** A read that is earlier by more than this shows that those before it had queued up. */
  private static final long JITTER_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final double KEPT_SECONDS = 5;
  private static final long MOST_VALUES = 1 << 22;

  private final Timeline timeline;
  private final HostClock clock;
  private final double periodNanos;
  private final Backlog kept;
  private final Backlog.Taker handOn = new HandOn();
  private final Frame frame;
  private final float[] values;
  private final LiveMarker marker = new LiveMarker();

  /** Samples since the first that came back, lost ones included. */
  private long samples;

  private boolean inRead;
  private long backNanos;
  private long arrivalNanos;

  /** When the first sample would have come, going by the least late read. */
  private long firstDueNanos;

  private long settledDueNanos;
  private long settledSinceNanos;
  private long punctualSample = -1;
  private long punctualNanos;

  Comeback(Timeline timeline, HostClock clock) {
    this.timeline = timeline;
    this.clock = clock;
    SignalInfo info = timeline.info();
    periodNanos = (double) TimeUnit.SECONDS.toNanos(1) / info.rateHz();
    frame = new Frame(info.channelCount());
    values = new float[info.channelCount()];
    kept =
        new Backlog(
            values.length,
            Math.min(Math.round(KEPT_SECONDS * info.rateHz()), MOST_VALUES / values.length));
  }

  @Override
  public void onFrame(float[] next) {
    if (!keeps()) {
      timeline.onFrame(next);
      return;
    }
    if (!inRead) {
      inRead = true;
      arrivalNanos = clock.nanos();
      backNanos = samples == 0 ? arrivalNanos : backNanos;
    }
    frame.copyFrom(next, 0);
    kept.addFrame(samples++, frame);
  }

  /** Ahead of the first frame it is part of the outage. */
  @Override
  public void onGap(long lost) {
    if (samples > 0 && lost > timeline.minuteSamples()) {
      release();
    }
    if (!keeps()) {
      timeline.onGap(lost);
    } else if (samples > 0 && lost > 0) {
      kept.addLoss(samples, samples + lost);
      samples += lost;
    }
  }

  @Override
  public void onGapOfAbout(long lost) {
    if (samples > 0 || !timeline.isLinkBroken()) {
      release();
      timeline.onGapOfAbout(lost);
    }
  }

  @Override
  public void onBreak() {
    release();
    timeline.onBreak();
  }

  @Override
  public void onMarker(MarkerText text, long samplesAgo) {
    if (keeps()) {
      kept.addMarker(marker.set(samplesAgo, text));
    } else {
      timeline.onMarker(text, samplesAgo);
    }
  }

  @Override
  public void onDiscardedBytes(int count) {
    timeline.onDiscardedBytes(count);
  }

  @Override
  public void onWarning(String causeAndCure) {
    timeline.onWarning(causeAndCure);
  }

  /** Call after each poll. Returns whether it brought frames that are now kept. */
  boolean endRead() {
    if (!inRead) {
      return false;
    }
    inRead = false;
    long dueNanos = arrivalNanos - Math.round((double) (samples - 1) * periodNanos);
    if (punctualSample < 0 || settledDueNanos - dueNanos > JITTER_NANOS) {
      settledDueNanos = dueNanos;
      settledSinceNanos = arrivalNanos;
    }
    if (punctualSample < 0 || dueNanos - firstDueNanos < 0) {
      firstDueNanos = dueNanos;
      punctualSample = samples - 1;
      punctualNanos = arrivalNanos;
    }
    return true;
  }

  boolean hasFrames() {
    return samples > 0;
  }

  boolean isSettled(long nowNanos) {
    return hasFrames()
        && (nowNanos - settledSinceNanos >= SETTLING_NANOS
            || nowNanos - backNanos >= LONGEST_NANOS);
  }

  /** Closes the gap by what is known now, and hands on all that was kept. */
  void release() {
    if (kept.isEmpty()) {
      return;
    }
    endRead();
    timeline.rejoin(Math.max(0, punctualSample), hasFrames() ? punctualNanos : clock.nanos());
    while (!kept.isEmpty()) {
      kept.drain(handOn, Integer.MAX_VALUE);
    }
    samples = 0;
    punctualSample = -1;
  }

  private boolean keeps() {
    if (kept.isNearlyFull()) {
      release();
    }
    return timeline.isLinkBroken();
  }

  private final class HandOn implements Backlog.Taker {
    @Override
    public void onFrame(long sample, Frame raw) {
      raw.copyTo(values, 0);
      timeline.onFrame(values);
    }

    @Override
    public void onLoss(long start, long end) {
      timeline.onGap(end - start);
    }

    @Override
    public void onMarker(LiveMarker held) {
      timeline.markBack(held);
    }
  }
}
