package dev.trough.bridge.internal.drivers.neurone;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.WaitingMarkers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Markers from trigger frames and from the trigger channel. What comes twice is marked once. */
final class NeurOneTriggers {
  private static final int COUNT_OFFSET = 2;
  private static final int RECORDS_OFFSET = 8;
  private static final int RECORD_BYTES = 20;
  private static final int INDEX_IN_RECORD = 8;
  private static final int TYPE_IN_RECORD = 16;
  private static final int CODE_IN_RECORD = 17;
  private static final int SOURCE_SHIFT = 4;

  private static final int PORT_A = 1;
  private static final int PORT_B = 2;
  private static final int PARALLEL_PORT = 3;
  private static final int PORT_A_BIT = 1 << 1;
  private static final int PORT_B_BIT = 1 << 3;
  private static final int CODES = 256;
  private static final int REMEMBERED = 512;

  private final WaitingMarkers waiting = new WaitingMarkers();

  /** Each is a sample's index and an event: a code, or {@link #CODES} plus a port. */
  private final long[] recent = new long[REMEMBERED];

  private int nextRecent;
  private int lines = -1;

  NeurOneTriggers() {
    forget();
  }

  /** The indices begin anew. */
  void forget() {
    Arrays.fill(recent, -1);
  }

  /** False if the frame does not hold the records that it announces. */
  boolean onFrame(ByteBuffer frame, SampleSink sink) {
    int end = frame.limit() < RECORDS_OFFSET ? Integer.MAX_VALUE : recordsEnd(frame);
    if (end > frame.limit()) {
      return false;
    }
    for (int at = RECORDS_OFFSET; at < end; at += RECORD_BYTES) {
      long index = frame.getLong(at + INDEX_IN_RECORD);
      int source = Byte.toUnsignedInt(frame.get(at + TYPE_IN_RECORD)) >> SOURCE_SHIFT;
      int code = Byte.toUnsignedInt(frame.get(at + CODE_IN_RECORD));
      if (NeurOneFrames.isIndex(index)) {
        add(index, code != 0 || source == PARALLEL_PORT ? code : CODES + source, sink);
      }
    }
    return true;
  }

  private static int recordsEnd(ByteBuffer frame) {
    return RECORDS_OFFSET + frame.getChar(COUNT_OFFSET) * RECORD_BYTES;
  }

  /** Takes the trigger channel's next value. Lines that are high from the start are no event. */
  void onLines(long index, int value, SampleSink sink) {
    if (value == lines) {
      return;
    }
    int risen = value & ~lines;
    if ((risen & PORT_A_BIT) != 0) {
      add(index, CODES + PORT_A, sink);
    }
    if ((risen & PORT_B_BIT) != 0) {
      add(index, CODES + PORT_B, sink);
    }
    if (lines != -1 && codeOf(value) != 0 && codeOf(value) != codeOf(lines)) {
      add(index, codeOf(value), sink);
    }
    lines = value;
  }

  private static int codeOf(int value) {
    return (value >> Byte.SIZE) & (CODES - 1);
  }

  void deliver(long nextIndex, SampleSink sink) {
    waiting.deliver(nextIndex, sink);
  }

  private void add(long index, int event, SampleSink sink) {
    long key = index * 2 * CODES + event;
    for (long known : recent) {
      if (known == key) {
        return;
      }
    }
    recent[nextRecent] = key;
    nextRecent = (nextRecent + 1) % REMEMBERED;
    MarkerText marker = waiting.add(index, sink).withType(MarkerText.STIMULUS);
    if (event < CODES) {
      marker.withCode('S', event);
    } else if (event == CODES + PORT_A || event == CODES + PORT_B) {
      marker.withDescription(event == CODES + PORT_A ? "A" : "B");
    } else {
      marker.withCode('P', event - CODES);
    }
  }
}
