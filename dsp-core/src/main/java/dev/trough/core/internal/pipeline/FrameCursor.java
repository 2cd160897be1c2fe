package dev.trough.core.internal.pipeline;

import dev.trough.core.signal.Recording;

/** Walks the frames of a recording, one segment at a time, through a block of fixed size. */
public final class FrameCursor {
  private static final int BLOCK_VALUES = 1 << 15;

  private final Recording recording;
  private final int channels;
  private final float[] block;
  private final long[] segmentEnds;
  private int segment;
  private long nextUnread;
  private boolean positioned;
  private int offset;
  private int filled;

  public FrameCursor(Recording recording) {
    this.recording = recording;
    channels = recording.info().channelCount();
    block = new float[Math.ceilDiv(BLOCK_VALUES, channels) * channels];
    long[] starts = recording.segmentStarts().stream().mapToLong(Long::longValue).toArray();
    segmentEnds = new long[Math.max(1, starts.length)];
    for (int index = 0; index < segmentEnds.length; index++) {
      segmentEnds[index] = index + 1 < starts.length ? starts[index + 1] : recording.samples();
    }
  }

  /** Goes up to {@code lead} samples before {@code sample}, within its segment, and says where. */
  public long seekBefore(long sample, long lead) {
    segment = 0;
    while (segment + 1 < segmentEnds.length && segmentEnds[segment] <= sample) {
      segment++;
    }
    nextUnread = Math.max(segment == 0 ? 0 : segmentEnds[segment - 1], sample - lead);
    positioned = false;
    filled = 0;
    return nextUnread;
  }

  /** Moves to the next frame, or returns false at the end of the segment. */
  public boolean next() {
    offset += channels;
    if (offset >= filled) {
      if (!positioned) {
        recording.seek(nextUnread);
        positioned = true;
      }
      int wanted = Math.clamp(segmentEnds[segment] - nextUnread, 0, block.length / channels);
      int frames = wanted == 0 ? 0 : recording.read(block, wanted);
      nextUnread += frames;
      filled = frames * channels;
      offset = 0;
    }
    return filled > 0;
  }

  /**
   * Takes up to {@code most} frames from the current one on, and returns how many. Read {@link
   * #offset()} first: the last of them becomes the current frame.
   */
  public int take(int most) {
    int frames = Math.min(most, remaining());
    offset += (frames - 1) * channels;
    return frames;
  }

  /** How many frames the block holds from the current one on. */
  public int remaining() {
    return (filled - offset) / channels;
  }

  /** Once a segment has ended, enters the next, or returns false after the last. */
  public boolean nextSegment() {
    if (segment + 1 == segmentEnds.length) {
      return false;
    }
    segment++;
    return true;
  }

  /** The array that holds the current frame, from {@link #offset()} on. */
  public float[] block() {
    return block;
  }

  public int offset() {
    return offset;
  }
}
