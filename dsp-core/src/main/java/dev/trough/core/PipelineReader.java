package dev.trough.core;

import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.internal.pipeline.FrameCursor;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Steps a {@link Pipeline} through a recording, with one output for each of its samples. Each
 * unbroken segment is filtered by itself, its ends extended with their edge values.
 *
 * <pre>{@code
 * while (reader.next()) { use(reader.sample(), reader.pipeline().mss()); }
 * }</pre>
 *
 * Where only the MSS is wanted, {@link #read} gives it in blocks and is quicker.
 */
public final class PipelineReader {
  private final FrameCursor frames;
  private final Pipeline pipeline;
  private final BadIntervals badIntervals;
  private final List<Marker> markers = new ArrayList<>();
  private final LongConsumer watcher;
  private long sample = -1;
  private long segmentStart;

  /** Starts at the recording's first sample. The caller closes the recording. */
  public PipelineReader(Recording recording, PipelineSettings settings) {
    pipeline = new Pipeline(recording.info(), settings);
    frames = new FrameCursor(recording);
    badIntervals = new BadIntervals(pipeline, this::mark);
    watcher = inSegment -> badIntervals.update(segmentStart + inSegment);
  }

  /** Its outputs describe {@link #sample()}. Its own sample numbers restart with each segment. */
  public Pipeline pipeline() {
    return pipeline;
  }

  /** Moves to the next sample, or returns false at the end of the recording. */
  public boolean next() {
    while (!nextInSegment()) {
      if (!frames.nextSegment()) {
        badIntervals.finish(sample + 1);
        return false;
      }
      pipeline.reset();
      segmentStart = sample + 1;
    }
    sample++;
    badIntervals.update(sample);
    return true;
  }

  /**
   * Moves on by a block of samples, and puts their MSS into an array of interleaved frames.
   *
   * @return the number of frames, which is below {@code maxFrames} only at the end
   */
  public int read(float[] mss, int maxFrames) {
    int channels = pipeline.channels().channelCount();
    Objects.checkFromIndexSize(0, (long) maxFrames * channels, mss.length);
    int done = 0;
    while (done < maxFrames) {
      if (frames.next()) {
        int offset = frames.offset();
        int count = frames.take(maxFrames - done);
        int made = pipeline.process(frames.block(), offset, count, mss, done * channels, watcher);
        sample += made;
        done += made;
      } else if (next()) {
        pipeline.mss().copyTo(mss, channels * done++);
      } else {
        break;
      }
    }
    return done;
  }

  /** The current sample of the recording, from 0. */
  public long sample() {
    return sample;
  }

  /** The sample of the recording that the pipeline calls 0. */
  public long segmentStart() {
    return segmentStart;
  }

  /** The finished stretches of output that a missing or railed sample reached. */
  public List<Marker> badIntervals() {
    return List.copyOf(markers);
  }

  private void mark(long start, long lengthSamples, String description, int channel) {
    markers.add(new Marker(start, lengthSamples, BadIntervals.MARKER_TYPE, description, channel));
  }

  private boolean nextInSegment() {
    while (frames.next()) {
      if (pipeline.push(frames.block(), frames.offset())) {
        return true;
      }
    }
    return pipeline.drain();
  }
}
