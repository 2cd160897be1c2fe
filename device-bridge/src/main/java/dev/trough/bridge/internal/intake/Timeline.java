package dev.trough.bridge.internal.intake;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.ring.Backlog;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.ReadStamp;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Numbers what an amplifier delivers, and hands it first to the raw rings and then to the backlog.
 * Lost samples keep their place as NaN frames under a marker, so a sample's number is always its
 * time, and outside events can be placed by the host's clock.
 */
public final class Timeline implements SampleSink, EventQueue.Placer {
  /** How far a reported gap may run ahead of the host's clock before it is taken as corrupt. */
  private static final long GAP_SLACK_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final long EVENT_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final long EVENT_PATIENCE_IN_BACKLOG_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final String EVENT_IN_DOUBT =
      "an event was marked before the amplifier's timing was known, so its marker may be misplaced";
  private static final long OVERLAP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final String OVERLAP_MARKER = "Taken during the gap";
  private static final String OVERLAP =
      "the amplifier came back with samples from the time of the gap, so the gap is too long; they"
          + " follow it, under a marker as long as the excess";
  private static final long NO_GAP = -1;

  private final RingGroup rawRings;
  private final Backlog backlog;
  private final HostClock host;
  private final RunContext context;
  private final long limitSamples;
  private final SignalInfo info;
  private final double nominalRateHz;
  private final Consumer<float[]> correction;
  private final float[] corrected;
  private final Frame[] frame;
  private final Frame[] lostFrame;
  private final LiveMarker marker = new LiveMarker();
  private final ReadStamp stamp = new ReadStamp();
  private SampleClock clock;

  private volatile double rateHz = Double.NaN;
  private volatile long epochNanos;
  private volatile boolean proven;
  private long next;

  /** What the last read brought beyond the run's length, from which its markers count back. */
  private long surplusSamples;

  private long gapStart = NO_GAP;

  /** Up to where a link broke before its timing was known, which it then never will be. */
  private long doubtfulSamples;

  private long rejoinedSample;

  /** When the line before the latest outage had that sample due. */
  private long rejoinedDueNanos;

  private boolean isGapUnchecked;
  private long arrivalNanos;
  private boolean inRead;
  private boolean linkBroken;
  private boolean brokeBeforeFirstSample;
  private boolean ending;

  /**
   * An empty timeline.
   *
   * @param info with the rate at which frames come, which a replay may have raised
   * @param correction puts a frame the right way up
   * @param limitSamples the length at which the run ends
   */
  public Timeline(
      SignalInfo info,
      Consumer<float[]> correction,
      long limitSamples,
      RingGroup rawRings,
      Backlog backlog,
      RunContext context) {
    this.info = info;
    this.rawRings = rawRings;
    this.backlog = backlog;
    this.correction = correction;
    corrected = new float[info.channelCount()];
    this.context = context;
    this.limitSamples = limitSamples;
    host = context.clock();
    nominalRateHz = info.rateHz();
    clock = new SampleClock(nominalRateHz, false, host.nanos());
    frame = new Frame[] {new Frame(info.channelCount())};
    lostFrame = new Frame[] {new Frame(info.channelCount())};
    lostFrame[0].fill(Float.NaN);
  }

  void start(boolean hasCrystal) {
    epochNanos = host.nanos();
    clock = new SampleClock(nominalRateHz, hasCrystal, epochNanos);
  }

  @Override
  public void onFrame(float[] values) {
    if (!inRead) {
      inRead = true;
      arrivalNanos = host.nanos();
    }
    closeGap();
    if (next < limitSamples) {
      if (next == 0) {
        begin();
      }
      System.arraycopy(values, 0, corrected, 0, corrected.length);
      correction.accept(corrected);
      frame[0].copyFrom(corrected, 0);
      rawRings.write(next, frame);
      backlog.addFrame(next++, frame[0]);
    } else {
      surplusSamples++;
    }
  }

  private void begin() {
    epochNanos = arrivalNanos;
    if (brokeBeforeFirstSample) {
      mark(marker.set(0, RunMarkers.COMMENT_TYPE, RunMarkers.LINK_LOST));
    }
  }

  @Override
  public void onGap(long samples) {
    lose(
        Math.min(
            samples,
            clock.isProven() ? plausibleLoss() : Math.max(plausibleLoss(), minuteSamples())));
  }

  @Override
  public void onGapOfAbout(long samples) {
    onGap(samples);
    clock.loosen(
        (double) (Math.min(samples, minuteSamples()) + 1) * clock.periodNanos(), host.nanos());
  }

  private long plausibleLoss() {
    return clock.sampleAt(host.nanos() + GAP_SLACK_NANOS) - next;
  }

  /** Until the clock is proven, a gap may lie within a backlog of unknown length. */
  long minuteSamples() {
    return Math.round(TimeUnit.MINUTES.toSeconds(1) * nominalRateHz);
  }

  @Override
  public void onBreak() {
    if (!isComplete()) {
      backlog.addBreak();
      mark(marker.set(next, BrainVisionText.NEW_SEGMENT, ""));
    }
  }

  @Override
  public void onMarker(MarkerText text, long samplesAgo) {
    markBack(marker.set(samplesAgo, text));
  }

  /** Takes a marker whose sample counts back from the next frame. */
  void markBack(LiveMarker fromDevice) {
    long sample = next + surplusSamples - fromDevice.sample();
    if (sample >= 0 && sample < limitSamples) {
      mark(fromDevice.at(sample));
    }
  }

  @Override
  public void onDiscardedBytes(int count) {
    context.counter(Count.DISCARDED_BYTES).addAndGet(count);
  }

  @Override
  public void onWarning(String causeAndCure) {
    context.notices().post(causeAndCure);
  }

  /** Call after each poll. Returns whether it brought frames. */
  boolean endRead() {
    if (!inRead) {
      return false;
    }
    inRead = false;
    if (!isComplete()) {
      clock.observe(next - 1, arrivalNanos);
    }
    if (isGapUnchecked && clock.isProven()) {
      checkRejoinedGap();
    }
    long dueNanos = clock.dueNanos(next - 1);
    // A read that the end has cut short does not tell how old its samples are.
    boolean isTimed = clock.isProven() && !isComplete();
    backlog.addReadEnd(stamp.set(next - 1, arrivalNanos, dueNanos, clock.periodNanos(), isTimed));
    context.counter(Count.SAMPLES).setRelease(next);
    rateHz = clock.rateHz();
    epochNanos = dueNanos - nominalNanos((double) (next - 1));
    proven = clock.isProven();
    return true;
  }

  /** An event waits until its sample has come. The operator's is kept even if that never does. */
  @Override
  public boolean place(LiveMarker event) {
    long sample = clock.sampleAt(event.sample());
    long patienceNanos =
        clock.isDraining() ? EVENT_PATIENCE_IN_BACKLOG_NANOS : EVENT_PATIENCE_NANOS;
    boolean isOverdue = host.nanos() - event.sample() > patienceNanos;
    if (!ending && (sample >= next || next == 0 || !(clock.isProven() || isOverdue))) {
      return false;
    }
    boolean isComment = RunMarkers.COMMENT_TYPE.contentEquals(event.type());
    if (next > 0 && (isComment || (sample >= 0 && sample < next))) {
      mark(event.at(Math.clamp(sample, 0, next - 1)));
      if (!isComment && isInDoubt(sample)) {
        context.notices().post(EVENT_IN_DOUBT);
      }
    }
    return true;
  }

  private boolean isInDoubt(long sample) {
    return clock.isDraining()
        || sample < doubtfulSamples
        || (!clock.isProven() && sample >= rejoinedSample);
  }

  void onSilence() {
    context.counter(Count.SILENCES).incrementAndGet();
    comment(RunMarkers.SILENT);
  }

  void onLinkLost() {
    proven = false;
    checkRejoinedGap();
    brokeBeforeFirstSample |= next == 0;
    if (!linkBroken && next > 0) {
      linkBroken = true;
      comment(RunMarkers.LINK_LOST);
    }
  }

  /**
   * Ends an outage. The device's count starts anew with the link, so only the host's clock can size
   * the gap: of the samples that follow, the one with this index came on time.
   */
  void rejoin(long index, long cameNanos) {
    linkBroken = false;
    lose(Math.max(1, clock.sampleAt(cameNanos) - index - next));
    doubtfulSamples = clock.isProven() ? doubtfulSamples : next;
    rejoinedSample = next;
    rejoinedDueNanos = clock.dueNanos(next);
    isGapUnchecked = true;
    clock.reanchor();
    clock.observe(next + index, cameNanos);
  }

  /** A backlog that came with the new link shows only when it has drained. */
  private void checkRejoinedGap() {
    long earlyNanos = rejoinedDueNanos - clock.dueNanos(rejoinedSample);
    if (isGapUnchecked && earlyNanos > OVERLAP_NANOS && next > rejoinedSample) {
      long samples = Math.min(Math.round(earlyNanos / clock.periodNanos()), next - rejoinedSample);
      mark(marker.set(rejoinedSample, RunMarkers.COMMENT_TYPE, OVERLAP_MARKER).lasting(samples));
      context.notices().post(OVERLAP);
    }
    isGapUnchecked = false;
  }

  /** Whether the latest reads emptied a queue, so that what it had no room for may not show yet. */
  boolean hasJustReadQueue() {
    return next > 0 && clock.hasJustMoved(arrivalNanos);
  }

  SignalInfo info() {
    return info;
  }

  boolean isStuckLate() {
    return !linkBroken && clock.isStuckLate();
  }

  /** Gives up on every sample that was due before {@code hostNanos}. */
  void loseUntil(long hostNanos) {
    lose(clock.sampleAt(hostNanos) - next);
  }

  /** How long ago the next sample was due. */
  long overdueNanos() {
    return host.nanos() - clock.dueNanos(next);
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

  /** When a recent sample was due. Any thread may ask. */
  public long dueNanos(double position) {
    return epochNanos + nominalNanos(position);
  }

  /** False while what had queued up is still being read. Any thread may ask. */
  public boolean isProven() {
    return proven;
  }

  /** Any thread may ask. */
  public double rateHz() {
    return rateHz;
  }

  /** No more frames will come, so events need wait no longer. */
  void end() {
    ending = true;
    checkRejoinedGap();
    closeGap();
  }

  private long nominalNanos(double samples) {
    return (long) (samples * (double) TimeUnit.SECONDS.toNanos(1) / nominalRateHz);
  }

  private void lose(long samples) {
    long count = Math.min(samples, limitSamples - next);
    surplusSamples += samples - count;
    if (count <= 0 || next == 0) {
      return;
    }
    if (gapStart == NO_GAP) {
      gapStart = next;
      context.counter(Count.GAPS).incrementAndGet();
    }
    context.counter(Count.LOST_SAMPLES).addAndGet(count);
    for (long end = next + count; next < end; next++) {
      rawRings.write(next, lostFrame);
    }
    backlog.addLoss(next - count, next);
    context.counter(Count.SAMPLES).setRelease(next);
  }

  private void closeGap() {
    if (gapStart != NO_GAP) {
      mark(marker.set(gapStart, RunMarkers.GAP_TYPE, RunMarkers.GAP).lasting(next - gapStart));
      gapStart = NO_GAP;
    }
  }

  private void comment(String text) {
    if (next > 0) {
      mark(marker.set(next - 1, RunMarkers.COMMENT_TYPE, text));
    }
  }

  private void mark(LiveMarker placed) {
    rawRings.write(placed);
    context.counter(Count.MARKERS).incrementAndGet();
    if (!backlog.addMarker(placed)) {
      context.counter(Count.PROCESSING_DROPS).incrementAndGet();
    }
  }
}
