package dev.trough.core;

import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.internal.pipeline.FrameCursor;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;

/**
 * Steps a {@link Pipeline} through a recording, with one output for each of its samples. Each
 * unbroken segment is filtered by itself, its ends extended with their edge values.
 *
 * <pre>{@code
 * while (reader.next()) { use(reader.sample(), reader.pipeline().mss()); }
 * }</pre>
 */
public final class PipelineReader {
  private final FrameCursor frames;
  private final Pipeline pipeline;
  private final BadIntervals badIntervals;
  private final List<Marker> markers = new ArrayList<>();
  private long sample = -1;
  private long segmentStart;

  /** Starts at the recording's first sample. The caller closes the recording. */
  public PipelineReader(Recording recording, PipelineSettings settings) {
    pipeline = new Pipeline(recording.info(), settings);
    frames = new FrameCursor(recording);
    badIntervals = new BadIntervals(pipeline, this::mark);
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
