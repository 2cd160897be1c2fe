package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.clock.SampleClock;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Counters;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import java.util.concurrent.TimeUnit;

/**
 * Numbers what an amplifier delivers. Lost samples keep their place as NaN frames under a marker,
 * so a sample's number is always its time, and outside events can be placed by the host's clock.
 */
final class Timeline implements SampleSink, EventQueue.Placer {
  /** A shorter gap is counted exactly; the length of a longer one may be a driver's estimate. */
  private static final double EXACT_GAP_SECONDS = 0.1;

  /** How far a reported gap may run ahead of the host's clock before it is taken as corrupt. */
  private static final long GAP_SLACK_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final long EVENT_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long NO_GAP = -1;

  private final Processor processor;
  private final HostClock host;
  private final SampleClock clock;
  private final Counters counters;
  private final Notices notices;
  private final long limitSamples;
  private final double exactGapSamples;
  private final double nominalPeriodNanos;
  private final Frame frame;
  private final Frame lostFrame;
  private final LiveMarker marker = new LiveMarker();
  private volatile double rateHz = Double.NaN;
  private volatile long epochNanos;
  private volatile boolean caughtUp;
  private long next;
  private long gapStart = NO_GAP;
  private long newestArrivalNanos;
  private boolean linkBroken;
  private boolean ending;

  /** The rate in {@code info} is the one at which frames come, which a replay may have raised. */
  Timeline(SignalInfo info, long limitSamples, Processor processor, RunContext context) {
    this.processor = processor;
    this.host = context.clock();
    this.counters = context.counters();
    this.notices = context.notices();
    this.limitSamples = limitSamples;
    clock = new SampleClock(info.rateHz());
    exactGapSamples = EXACT_GAP_SECONDS * info.rateHz();
    nominalPeriodNanos = TimeUnit.SECONDS.toNanos(1) / info.rateHz();
    frame = new Frame(info.channelCount());
    lostFrame = new Frame(info.channelCount());
    lostFrame.fill(Float.NaN);
  }

  void start() {
    clock.reset(host.nanos());
  }

  @Override
  public void onFrame(float[] values) {
    long arrivalNanos = host.nanos();
    bridgeBrokenLink();
    closeGap();
    if (next < limitSamples) {
      frame.copyFrom(values, 0);
      newestArrivalNanos = arrivalNanos;
      long dueNanos =
          clock.isSettled(arrivalNanos)
              ? clock.dueNanos(next)
              : arrivalNanos - Processor.LONG_AGO_NANOS;
      processor.push(next, frame, arrivalNanos, dueNanos);
      counters.get(Count.SAMPLES).setRelease(++next);
    }
  }

  @Override
  public void onGap(long samples) {
    long plausible = clock.sampleAt(host.nanos() + GAP_SLACK_NANOS) - next;
    lose(Math.min(samples, plausible));
    if (samples > exactGapSamples) {
      clock.reanchor();
    }
  }

  @Override
  public void onBreak() {
    if (!isComplete()) {
      processor.endSegment();
      processor.mark(marker.set(next, BrainVisionText.NEW_SEGMENT, ""));
    }
  }

  @Override
  public void onMarker(MarkerText text, long samplesAgo) {
    bridgeBrokenLink();
    long sample = next - samplesAgo;
    if (sample >= 0 && sample < limitSamples) {
      processor.mark(marker.set(sample, text));
    }
  }

  @Override
  public void onDiscardedBytes(int count) {
    counters.get(Count.DISCARDED_BYTES).getAndAddRelease(count);
  }

  @Override
  public void onWarning(String causeAndCure) {
    notices.post(causeAndCure);
  }

  /** Call after each read that brought frames. */
  void endRead() {
    if (!isComplete()) {
      clock.observe(next - 1, newestArrivalNanos);
    }
    caughtUp = clock.isSettled(newestArrivalNanos);
    rateHz = clock.rateHz();
    epochNanos = clock.dueNanos(next) - (long) ((double) next * nominalPeriodNanos);
  }

  /** An event waits until its sample has come. */
  @Override
  public boolean place(LiveMarker event) {
    long nowNanos = host.nanos();
    long sample = clock.sampleAt(event.sample());
    boolean trusted = clock.isSettled(nowNanos) || nowNanos - event.sample() > EVENT_PATIENCE_NANOS;
    if (!ending && (sample >= next || !trusted)) {
      return false;
    }
    if (sample >= 0 && sample < next) {
      processor.mark(event.at(sample));
    }
    return true;
  }

  void onSilence() {
    counters.get(Count.SILENCES).incrementRelease();
    comment(RunMarkers.SILENT);
    clock.reanchor();
  }

  void onLinkLost() {
    if (!linkBroken && next > 0) {
      linkBroken = true;
      comment(RunMarkers.LINK_LOST);
    }
  }

  /** Gives up on every sample that was due before {@code hostNanos}. */
  void loseUntil(long hostNanos) {
    lose(clock.sampleAt(hostNanos) - next);
  }

  boolean isLinkBroken() {
    return linkBroken;
  }

  boolean isComplete() {
    return next >= limitSamples;
  }

  boolean wasDueToEndBy(long hostNanos) {
    return clock.sampleAt(hostNanos) >= limitSamples;
  }

  /** The host time to which a recent sample's nominal time adds. Any thread may ask. */
  long epochNanos() {
    return epochNanos;
  }

  /** False while what had queued up is still being read. Any thread may ask. */
  boolean hasCaughtUp() {
    return caughtUp;
  }

  /** Any thread may ask. */
  double rateHz() {
    return rateHz;
  }

  /** No more frames will come, so events need wait no longer. */
  void end() {
    ending = true;
    closeGap();
  }

  /** The device's count starts anew with the link, so only the host's clock can size this gap. */
  private void bridgeBrokenLink() {
    if (linkBroken) {
      linkBroken = false;
      lose(Math.max(1, clock.sampleAt(host.nanos()) - next));
      clock.reanchor();
    }
  }

  private void lose(long samples) {
    long count = Math.min(samples, limitSamples - next);
    if (count <= 0 || next == 0) {
      return;
    }
    if (gapStart == NO_GAP) {
      gapStart = next;
      counters.get(Count.GAPS).incrementRelease();
    }
    counters.get(Count.LOST_SAMPLES).getAndAddRelease(count);
    for (long end = next + count; next < end; next++) {
      processor.pushLost(next, lostFrame);
    }
    counters.get(Count.SAMPLES).setRelease(next);
  }

  private void closeGap() {
    if (gapStart != NO_GAP) {
      marker.set(gapStart, RunMarkers.GAP_TYPE, RunMarkers.GAP).lasting(next - gapStart);
      processor.mark(marker);
      gapStart = NO_GAP;
    }
  }

  private void comment(String text) {
    if (next > 0) {
      processor.mark(marker.set(next - 1, RunMarkers.COMMENT_TYPE, text));
    }
  }
}
