package dev.trough.bridge.internal.record;

import dev.trough.bridge.internal.live.Health.RecorderState;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.ring.SignalReader;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.signal.Marker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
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

  private final SignalRing ring;
  private final GapFill gapFill;
  private final LongSupplier finalSamples;
  private final Notices notices;
  private final float[] lostFrame;
  private final float[] lastFrame;
  private final Queue<Optional<RecordingFiles>> changes = new ConcurrentLinkedQueue<>();
  private final List<Marker> waitingMarkers = new ArrayList<>();
  private volatile @Nullable RecordingFiles files;
  private volatile String problem = "";
  private volatile boolean failed;
  private volatile long caughtUpNanos;
  private long nextSample;

  /** {@code finalSamples} is asked at the end, in case the last frames found the ring full. */
  public Recorder(SignalRing ring, GapFill gapFill, LongSupplier finalSamples, Notices notices) {
    this.ring = ring;
    this.gapFill = gapFill;
    this.finalSamples = finalSamples;
    this.notices = notices;
    lostFrame = new float[ring.valuesPerFrame()];
    Arrays.fill(lostFrame, Float.NaN);
    lastFrame = new float[lostFrame.length];
  }

  /** Records to these files from the next frame on. Any thread may call it. */
  public void start(RecordingFiles next) {
    caughtUpNanos = System.nanoTime();
    failed = false;
    changes.add(Optional.of(next));
  }

  public void stop() {
    changes.add(Optional.empty());
  }

  public RecorderState state(long nowNanos) {
    if (failed) {
      return RecorderState.FAILED;
    }
    if (files == null && changes.isEmpty()) {
      return RecorderState.OFF;
    }
    return nowNanos - caughtUpNanos > BEHIND_NANOS ? RecorderState.BEHIND : RecorderState.RECORDING;
  }

  /** The latest failure, or nothing. It outlasts the start of another recording. */
  public String problem() {
    return problem;
  }

  @Override
  public void onStart() {
    caughtUpNanos = System.nanoTime();
  }

  /** Returns 0 once the ring is empty, so that the thread sleeps and writes in batches. */
  @Override
  public int doWork() {
    long startNanos = System.nanoTime();
    for (Optional<RecordingFiles> next = changes.peek(); next != null; next = changes.peek()) {
      closeFiles();
      files = next.orElse(null);
      changes.remove();
    }
    int taken = ring.drain(this, RECORDS_PER_STEP);
    flush();
    if (taken == RECORDS_PER_STEP) {
      return taken;
    }
    caughtUpNanos = startNanos;
    return 0;
  }

  @Override
  public void onFrame(long sample, float[] values) {
    fillUpTo(sample);
    append(values);
  }

  @Override
  public void onMarker(Marker marker) {
    waitingMarkers.add(marker);
  }

  @Override
  public void onClose() {
    do {
      doWork();
    } while (ring.fullness() > 0);
    fillUpTo(finalSamples.getAsLong());
    flush();
    closeFiles();
  }

  private void fillUpTo(long sample) {
    if (sample > nextSample) {
      onMarker(
          new Marker(
              nextSample,
              sample - nextSample,
              RunMarkers.GAP_TYPE,
              RunMarkers.DISK_GAP,
              Marker.ALL_CHANNELS));
    }
    while (nextSample < sample) {
      append(lostFrame);
    }
  }

  private void append(float[] values) {
    long sample = nextSample++;
    RecordingFiles target = files;
    try {
      if (target != null) {
        target.append(sample, gapFill == GapFill.HOLD ? held(values) : values);
      }
    } catch (IOException failure) {
      fail(target, failure);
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
    RecordingFiles target = files;
    try {
      if (target != null) {
        target.flush();
        if (!waitingMarkers.isEmpty()) {
          target.mark(waitingMarkers.stream().filter(this::isDue).toList());
        }
      }
    } catch (IOException failure) {
      fail(target, failure);
    }
    if (!waitingMarkers.isEmpty()) {
      waitingMarkers.removeIf(this::isDue);
    }
  }

  private boolean isDue(Marker marker) {
    return marker.sample() < nextSample;
  }

  private void closeFiles() {
    RecordingFiles target = files;
    try {
      if (target != null) {
        target.close();
      }
      files = null;
    } catch (IOException failure) {
      fail(target, failure);
    }
  }

  private void fail(@Nullable RecordingFiles target, IOException failure) {
    if (target != null) {
      problem = target.abandon(failure);
      failed = true;
      files = null;
      notices.post(problem);
    }
  }

  @Override
  public String roleName() {
    return "recorder";
  }
}
