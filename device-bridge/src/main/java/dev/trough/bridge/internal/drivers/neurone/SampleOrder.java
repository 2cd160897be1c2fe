package dev.trough.bridge.internal.drivers.neurone;

import dev.trough.bridge.device.SampleSink;
import java.nio.ByteBuffer;

/** Puts samples back in the order of their indices, each once, and tells of those that are lost. */
final class SampleOrder {
  private final double[] scales;
  private final int triggerChannel;
  private final NeurOneTriggers triggers;

  /** A sample waits in the row of its index, modulo their number. */
  private final float[][] rows;

  private final boolean[] filled;
  private long next;
  private long end;
  private int delivered;

  SampleOrder(NeurOneSetup setup, int capacitySamples, NeurOneTriggers triggers) {
    this.triggers = triggers;
    scales = setup.scales();
    triggerChannel = setup.triggerChannel();
    rows = new float[capacitySamples][scales.length];
    filled = new boolean[capacitySamples];
  }

  /** Goes on at this index. Nothing may be waiting. */
  void beginAt(long index) {
    next = index;
    end = index;
  }

  /** The index of the sample that the sink gets next. */
  long next() {
    return next;
  }

  /** The index after the newest sample that has come. */
  long end() {
    return end;
  }

  /** Takes a samples frame, and hands on all that now follows without a hole. */
  void add(ByteBuffer frame, SampleSink sink) {
    long first = NeurOneFrames.firstIndex(frame);
    long last = first + NeurOneFrames.sampleCount(frame) - 1;
    for (long index = Math.max(first, next); index <= last; index++) {
      release(index - rows.length + 1, sink);
      int slot = slotOf(index);
      if (index >= next && !filled[slot]) {
        int values = (int) (index - first) * scales.length;
        convert(frame, NeurOneFrames.VALUES_OFFSET + values * NeurOneFrames.VALUE_BYTES, slot);
        end = Math.max(end, index + 1);
      }
    }
    release(next, sink);
  }

  /** Hands on what is in order, giving up on every missing sample before {@code lostBefore}. */
  void release(long lostBefore, SampleSink sink) {
    while (filled[slotOf(next)] || next < lostBefore) {
      if (filled[slotOf(next)]) {
        handOn(sink);
        continue;
      }
      long from = next;
      while (next < lostBefore && !filled[slotOf(next)]) {
        next = next < end ? next + 1 : lostBefore;
      }
      sink.onGap(next - from);
    }
  }

  /** The frames handed on since the last call. */
  int takeDelivered() {
    int count = delivered;
    delivered = 0;
    return count;
  }

  private void convert(ByteBuffer frame, int at, int slot) {
    float[] row = rows[slot];
    for (int channel = 0; channel < row.length; channel++) {
      int counts = NeurOneFrames.value(frame, at + channel * NeurOneFrames.VALUE_BYTES);
      row[channel] = (float) (counts * scales[channel]);
    }
    filled[slot] = true;
  }

  private void handOn(SampleSink sink) {
    int slot = slotOf(next);
    if (triggerChannel >= 0) {
      triggers.onLines(next, (int) rows[slot][triggerChannel], sink);
    }
    triggers.deliver(next, sink);
    sink.onFrame(rows[slot]);
    filled[slot] = false;
    next++;
    delivered++;
  }

  private int slotOf(long index) {
    return (int) (index % rows.length);
  }
}
