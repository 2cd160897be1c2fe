package dev.trough.bridge.internal.record;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.run.GapFill;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.signal.Marker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * Empties a ring into a recording, on a thread of its own. Every step hands all it took to the
 * operating system, so a killed process loses only what was still in the ring.
 */
public final class Recorder implements Agent, SignalReader {
  private static final int RECORDS_PER_STEP = 4096;
  private static final long BEHIND_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** From this sample on, these files or none are written. */
  private record Change(long sample, @Nullable RecordingFiles files) {}

  private record NumberedRow(int number, TriggerRow row) {}

  private record ForceFailure(RecordingFiles files, IOException cause) {}

  private final SignalRing ring;
  private final GapFill gapFill;
  private final LongSupplier samples;
  private final RunContext context;
  private final float[] lostFrame;
  private final float[] lastFrame;
  private final Queue<Change> changes = new ConcurrentLinkedQueue<>();
  private final Queue<NumberedRow> rows = new ConcurrentLinkedQueue<>();
  private final List<Marker> waitingMarkers = new ArrayList<>();

  /** Those that have been written, and last beyond the newest frame. */
  private final List<Marker> lastingMarkers = new ArrayList<>();

  /** By channel, the operator's word that ruled it out, until that stretch gets its own marker. */
  private final Map<Integer, Marker> markedBad = new TreeMap<>();

  private volatile @Nullable RecordingFiles files;
  private volatile @Nullable ForceFailure forceFailure;
  private volatile String problem = "";
  private volatile boolean failed;
  private volatile boolean closing;
  private volatile boolean busy;
  private volatile long busySinceNanos;
  private volatile long progress;
  private long nextSample;

  /** From here to the newest frame all is lost, and no gap's marker has said so yet. */
  private long unmarkedSample;

  /** {@code samples} is how many frames have been offered to the ring. */
  public Recorder(SignalRing ring, GapFill gapFill, LongSupplier samples, RunContext context) {
    this.ring = ring;
    this.gapFill = gapFill;
    this.samples = samples;
    this.context = context;
    lostFrame = new float[ring.valuesPerFrame()];
    Arrays.fill(lostFrame, Float.NaN);
    lastFrame = new float[lostFrame.length];
  }

  /** Records to these files from the present sample on. Any thread may call it. */
  public void start(RecordingFiles next) {
    startAt(samples.getAsLong(), next);
  }

  /** For a sample that is still in the ring. */
  void startAt(long sample, RecordingFiles next) {
    failed = false; // First, or it could hide the failure of the new files.
    changes.add(new Change(sample, next));
  }

  public void stop() {
    changes.add(new Change(samples.getAsLong(), null));
  }

  /** Any thread may call it. */
  public void onRow(int number, TriggerRow row) {
    rows.add(new NumberedRow(number, row));
  }

  public RecorderState state() {
    if (failed) {
      return RecorderState.FAILED;
    }
    if (files == null && changes.isEmpty()) {
      return RecorderState.OFF;
    }
    return behindNanos() > BEHIND_NANOS ? RecorderState.BEHIND : RecorderState.RECORDING;
  }

  /** Files that are started now will get no sample. */
  boolean isClosing() {
    return closing;
  }

  boolean hasFailed() {
    return failed;
  }

  /** For how long it has not had its ring empty. */
  long behindNanos() {
    return busy ? context.clock().nanos() - busySinceNanos : 0;
  }

  /** Rises for as long as the disk takes data. */
  long progress() {
    return progress;
  }

  /** The latest failure, or nothing. It outlasts the start of another recording. */
  public String problem() {
    return problem;
  }

  /** Makes what was written outlast a power cut. That can take long, so another thread calls it. */
  void force() {
    RecordingFiles target = files;
    if (target != null) {
      try {
        target.force();
      } catch (IOException failure) {
        forceFailure = new ForceFailure(target, failure);
      }
    }
  }

  /** Returns 0 once the ring is empty, so that the thread sleeps and writes in batches. */
  @Override
  public int doWork() {
    long stepNanos = context.clock().nanos();
    if (!busy) {
      busySinceNanos = stepNanos;
      busy = true;
    }
    Change waiting = changes.peek();
    int taken = ring.drain(this, RECORDS_PER_STEP);
    if (waiting != null && taken == 0) {
      fillUpTo(waiting.sample());
    }
    changeFiles();
    flush();
    progress = nextSample;
    // While a write hung, the ring has filled again.
    busy = taken == RECORDS_PER_STEP || context.clock().nanos() - stepNanos > BEHIND_NANOS;
    return busy || waiting != null ? 1 : 0;
  }

  @Override
  public void onFrame(long sample, float[] values) {
    fillUpTo(sample);
    append(values);
  }

  @Override
  public void onMarker(Marker marker) {
    if (marker.type().equals(RunMarkers.GAP_TYPE) && marker.sample() <= unmarkedSample) {
      unmarkedSample = Math.max(unmarkedSample, endOf(marker));
    }
    followMarkedBad(marker);
    waitingMarkers.add(marker);
  }

  private void followMarkedBad(Marker marker) {
    boolean isByOperator = marker.description().endsWith(Electrodes.MARKED_BAD);
    boolean isChange = marker.type().equals(RunMarkers.ELECTRODE_TYPE);
    if (isChange && isByOperator) {
      markedBad.put(marker.channel(), marker);
    } else if (isChange || (isByOperator && marker.type().equals(BadIntervals.MARKER_TYPE))) {
      markedBad.remove(marker.channel());
    }
  }

  @Override
  public void onClose() {
    closing = true;

    do {
      doWork();
    } while (!ring.isEmpty() || !changes.isEmpty());
    fillUpTo(samples.getAsLong());
    // The last pulse may have left after the last sample was taken.
    long last = Math.max(0, nextSample - 1);
    waitingMarkers.removeIf(
        marker ->
            marker.sample() > last
                && !Set.of(RunMarkers.TRIGGER_TYPE, RunMarkers.SHAM_TYPE).contains(marker.type()));
    waitingMarkers.replaceAll(
        marker ->
            new Marker(
                Math.min(marker.sample(), last),
                marker.lengthSamples(),
                marker.type(),
                marker.description(),
                marker.channel()));
    closeFiles();
  }

  private void changeFiles() {
    for (Change next = changes.peek();
        next != null && next.sample() <= nextSample;
        next = changes.peek()) {
      ring.drainMarkers();
      closeFiles();
      lastingMarkers.forEach(marker -> waitingMarkers.add(restOf(marker)));
      lastingMarkers.clear();
      files = next.files();
      failed &= files == null;
      changes.remove();
    }
  }

  /**
   * A gap or a bad stretch is marked when it ends, too late for a recording that ends within it.
   */
  private void closeFiles() {
    flush();
    if (unmarkedSample < nextSample) {
      Marker openGap = gap(unmarkedSample, nextSample, RunMarkers.GAP);
      withFiles(target -> target.mark(openGap));
    }
    for (Marker since : markedBad.values()) {
      if (since.sample() < nextSample) {
        Marker stretch =
            new Marker(
                since.sample(),
                nextSample - since.sample(),
                BadIntervals.MARKER_TYPE,
                since.description(),
                since.channel());
        withFiles(target -> target.mark(stretch));
      }
    }
    withFiles(RecordingFiles::close);
    files = null;
  }

  private Marker restOf(Marker marker) {
    return new Marker(
        nextSample,
        endOf(marker) - nextSample,
        marker.type(),
        marker.description(),
        marker.channel());
  }

  private static long endOf(Marker marker) {
    return marker.sample() + marker.lengthSamples();
  }

  private static Marker gap(long start, long end, String cause) {
    return new Marker(start, end - start, RunMarkers.GAP_TYPE, cause, Marker.ALL_CHANNELS);
  }

  private void fillUpTo(long sample) {
    if (sample > nextSample) {
      onMarker(gap(nextSample, sample, RunMarkers.DISK_GAP));
    }
    while (nextSample < sample) {
      append(lostFrame);
    }
  }

  private void append(float[] values) {
    changeFiles();
    long sample = nextSample++;
    if (!Arrays.equals(values, lostFrame)) {
      unmarkedSample = Math.max(unmarkedSample, nextSample);
    }
    RecordingFiles target = files;
    if (target != null) {
      try {
        target.append(sample, gapFill == GapFill.HOLD ? held(values) : values);
      } catch (IOException failure) {
        fail(target, failure);
      }
    }
  }

  private float[] held(float[] values) {
    for (int channel = 0; channel < values.length; channel++) {
      if (!Float.isNaN(values[channel])) {
        lastFrame[channel] = values[channel];
      }
    }
    return lastFrame;
  }

  /** Samples go first, so that no marker ever points past the end of the data. */
  private void flush() {
    withFiles(RecordingFiles::flush);
    for (int index = 0; index < waitingMarkers.size(); index++) {
      Marker marker = waitingMarkers.get(index);
      if (marker.sample() < nextSample) {
        withFiles(target -> target.mark(marker));
        lastingMarkers.add(marker);
      }
    }
    if (!waitingMarkers.isEmpty() || !lastingMarkers.isEmpty()) {
      lastingMarkers.removeIf(marker -> endOf(marker) <= nextSample);
      waitingMarkers.removeIf(marker -> marker.sample() < nextSample);
    }
    while (!rows.isEmpty() && !awaitsFirstFrame()) {
      NumberedRow next = rows.remove();
      withFiles(target -> target.log(next.number(), next.row()));
    }
    ForceFailure unforced = forceFailure;
    if (unforced != null && unforced.files().equals(files)) {
      fail(unforced.files(), unforced.cause());
    }
  }

  /** A row can overtake that frame, which decides where the recording's times count from. */
  private boolean awaitsFirstFrame() {
    RecordingFiles target = files;
    return target == null ? !changes.isEmpty() : !target.isStarted();
  }

  private interface Action {
    void on(RecordingFiles target) throws IOException;
  }

  private void withFiles(Action action) {
    RecordingFiles target = files;
    if (target != null) {
      try {
        action.on(target);
      } catch (IOException failure) {
        fail(target, failure);
      }
    }
  }

  private void fail(RecordingFiles target, IOException failure) {
    failed = true;
    files = null;
    problem = target.abandon(failure);
    context.notices().post(problem);
  }

  @Override
  public String roleName() {
    return "recorder";
  }
}
