package dev.trough.core.internal.multirate;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Rows;
import java.util.Objects;
import org.agrona.UnsafeApi;

/** Collects a batch of frames, and deals the differences of its whole periods to planes. */
final class Inlet {
  private final int channels;
  private final int frameBytes;
  private final int periodSamples;
  private final int periodBytes;
  private final int batchFrames;
  private final boolean movesVectors;
  private final Rows memory;

  /** The frame before the batch lies just ahead of this address. */
  private final long start;

  private int frames;
  private boolean started;

  Inlet(Tiling tiling) {
    channels = tiling.channels();
    frameBytes = tiling.frameBytes();
    periodSamples = tiling.periodSamples();
    periodBytes = periodSamples * frameBytes;
    batchFrames = tiling.batchFrames();
    movesVectors = tiling.movesVectors();
    memory = tiling.allocate(1 + batchFrames);
    start = memory.firstAddress() + frameBytes;
  }

  /** How many of this batch have come. */
  int frames() {
    return frames;
  }

  void add(Frame frame) {
    Objects.checkIndex(frames, batchFrames);
    Objects.checkFromIndexSize(0, channels, frame.channels());
    Rows.copy(frame.address(), start + (long) frames * frameBytes, channels);
    advance(1);
  }

  void add(float[] interleaved, int offset, int count) {
    Objects.checkFromIndexSize(frames, count, batchFrames);
    Rows.copy(interleaved, offset, start + (long) frames * frameBytes, count * channels);
    advance(count);
  }

  private void advance(int count) {
    if (!started) {
      UnsafeApi.copyMemory(start, start - frameBytes, frameBytes);
      started = true;
    }
    frames += count;
  }

  void deal(int period, int periods, Planes target) {
    long first = start + (long) period * periodBytes;
    if (movesVectors) {
      PolyphaseVectors.deal(
          first, frameBytes, periods, target.address(period), periodSamples, target.planeBytes());
      return;
    }
    long to = target.address(period);
    for (long from = first; from != first + (long) periods * periodBytes; from += periodBytes) {
      for (int lane = 0; lane != frameBytes; lane += Float.BYTES) {
        dealChannel(from + lane, to + lane, target.planeBytes());
      }
      to += frameBytes;
    }
  }

  private void dealChannel(long first, long firstPlane, long planeBytes) {
    long step = frameBytes;
    long end = first + periodBytes;
    long to = firstPlane;
    float previous = getFloat(first - step);
    for (long from = first; from != end; from += step) {
      float value = getFloat(from);
      putFloat(to, value - previous);
      previous = value;
      to += planeBytes;
    }
  }

  void nextBatch() {
    UnsafeApi.copyMemory(start + (long) (frames - 1) * frameBytes, start - frameBytes, frameBytes);
    frames = 0;
  }

  long memoryBytes() {
    return memory.memoryBytes();
  }

  void reset() {
    frames = 0;
    started = false;
  }
}
