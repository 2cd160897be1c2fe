package dev.trough.bridge.internal.drivers.replay;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.jspecify.annotations.Nullable;

/** Hands on a recording's frames and markers as they fall due, by a clock that is passed in. */
final class Playback {
  private static final double NANOS_PER_SECOND = 1e9;

  /** At high rates frames go in batches, rather than wake the thread for each. */
  private static final long SHORTEST_WAIT_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

  private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long READER_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final int MOST_FRAMES_PER_POLL = 4096;

  private final ReadAhead frames;
  private final long lengthSamples;
  private final double framesPerNano;
  private final Marker[] markers;
  private final long[] segmentStarts;
  private final MarkerText markerText = MarkerText.of("", "");
  private final float[] frame;
  private @Nullable AgentRunner reader;
  private long startNanos;
  private long framesSinceStart;
  private long sample;
  private int nextMarker;
  private int nextSegment;

  Playback(Recording recording, long firstSample, boolean repeats, double framesPerSecond) {
    lengthSamples = recording.samples();
    sample = firstSample;
    recording.seek(firstSample);
    frames = new ReadAhead(recording, repeats);
    framesPerNano = framesPerSecond / NANOS_PER_SECOND;
    frame = new float[recording.info().channelCount()];
    markers =
        recording.markers().stream()
            .filter(marker -> !marker.type().equals("New Segment"))
            .toArray(Marker[]::new);
    segmentStarts =
        recording.segmentStarts().stream()
            .mapToLong(start -> start)
            .filter(start -> start > 0)
            .toArray();
    nextMarker =
        (int)
            Arrays.stream(markers)
                .filter(stored -> Math.max(0, stored.sample()) < firstSample)
                .count();
    nextSegment = (int) Arrays.stream(segmentStarts).filter(start -> start < firstSample).count();
  }

  void readAheadInBackground() {
    frames.doWork();
    reader =
        new AgentRunner(
            new SleepingIdleStrategy(READER_PAUSE_NANOS),
            failure -> frames.onFailure(),
            null,
            frames);
    AgentRunner.startOnThread(reader, Thread.ofPlatform().daemon().factory());
  }

  void start(long nowNanos) {
    startNanos = nowNanos;
    framesSinceStart = 0;
  }

  long nanosToWait(long nowNanos) {
    long dueInNanos = (long) ((framesSinceStart + 1) / framesPerNano) - (nowNanos - startNanos);
    return dueInNanos <= 0 && frames.isReady()
        ? 0
        : Math.clamp(dueInNanos, SHORTEST_WAIT_NANOS, LONGEST_WAIT_NANOS);
  }

  /** Returns what {@link Amplifier#poll} does. */
  int deliverDue(long nowNanos, SampleSink sink) {
    long due = (long) ((nowNanos - startNanos) * framesPerNano) - framesSinceStart;
    int delivered = 0;
    while (delivered < Math.min(due, MOST_FRAMES_PER_POLL) && frames.take(frame)) {
      deliverEvents(sink);
      sink.onFrame(frame);
      sample++;
      delivered++;
    }
    framesSinceStart += delivered;
    if (delivered == 0 && frames.hasEnded()) {
      return frames.hasFailed() ? Amplifier.LINK_LOST : Amplifier.END_OF_STREAM;
    }
    return delivered;
  }

  /** Ends the reading, and returns the sample that would have come next. */
  long stop() {
    CloseHelper.close(reader);
    return sample;
  }

  private void deliverEvents(SampleSink sink) {
    if (sample == lengthSamples) {
      sample = 0;
      nextMarker = 0;
      nextSegment = 0;
      sink.onBreak();
    }
    if (nextSegment < segmentStarts.length && segmentStarts[nextSegment] <= sample) {
      nextSegment++;
      sink.onBreak();
    }
    // A marker past the end goes with the last sample.
    long upTo = sample == lengthSamples - 1 ? Long.MAX_VALUE : sample;
    while (nextMarker < markers.length && markers[nextMarker].sample() <= upTo) {
      Marker stored = markers[nextMarker++];
      markerText
          .withType(stored.type())
          .withDescription(stored.description())
          .withExtent(stored.lengthSamples(), stored.channel());
      sink.onMarker(markerText, 0);
    }
  }
}
