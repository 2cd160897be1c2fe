package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.SegmentTimes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Brings a slower signal to the file's fastest rate. It passes through every stored sample, and
 * never looks across a pause.
 */
final class Upsampler {
  private static final int HELD_SAMPLES = 1024;

  private final DataRecords records;
  private final EdfSignal signal;
  private final int framesPerRecord;
  private final SegmentTimes timeline;
  private final Interpolation interpolation;
  private final ByteBuffer buffer;
  private final float[] held = new float[HELD_SAMPLES];
  private long heldFrom;
  private long heldSegment = -1;

  Upsampler(
      DataRecords records,
      EdfSignal signal,
      int framesPerRecord,
      SegmentTimes timeline,
      Interpolation interpolation) {
    this.records = records;
    this.signal = signal;
    this.framesPerRecord = framesPerRecord;
    this.timeline = timeline;
    this.interpolation = interpolation;
    buffer = records.values().newBuffer(HELD_SAMPLES);
  }

  /** Computes the unscaled values of {@code count} frames, which lie in one record. */
  void read(long firstFrame, int count, float[] target) throws IOException {
    long record = firstFrame / framesPerRecord;
    long length = signal.samplesPerRecord();
    int segment = timeline.segmentOfSample(firstFrame);
    for (int i = 0; i < count; i++) {
      long ticks = (firstFrame % framesPerRecord + i) * length;
      long before = record * length + ticks / framesPerRecord;
      long first = before - Interpolation.REACH;
      if (segment != heldSegment
          || first < heldFrom
          || before + Interpolation.REACH >= heldFrom + HELD_SAMPLES) {
        hold(first, segment);
      }
      double fraction = (double) (ticks % framesPerRecord) / framesPerRecord;
      target[i] = interpolation.between(held, (int) (before - heldFrom), fraction);
    }
  }

  /** Beyond its segment, the signal keeps its first and last value. */
  private void hold(long first, int segment) throws IOException {
    long length = signal.samplesPerRecord();
    long segmentStart = timeline.firstSample(segment) / framesPerRecord * length;
    long segmentEnd = timeline.endSample(segment) / framesPerRecord * length;
    int from = (int) Math.max(0, segmentStart - first);
    int to = (int) Math.min(HELD_SAMPLES, segmentEnd - first);
    records.read(signal, first + from, to - from, buffer, held, from);
    Arrays.fill(held, 0, from, held[from]);
    Arrays.fill(held, to, HELD_SAMPLES, held[to - 1]);
    heldFrom = first;
    heldSegment = segment;
  }
}
