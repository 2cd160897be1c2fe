package dev.trough.core.internal.simd;

import dev.trough.core.Frame;
import java.util.Objects;

/** The latest frames, in a ring. Age 0 is the newest; older rows follow it in memory and wrap. */
public final class DelayLine {
  private final Rows rows;
  private int newest;
  private boolean empty = true;

  public DelayLine(int length, int channels) {
    rows = new Rows(length, channels);
  }

  public int length() {
    return rows.count();
  }

  public Rows rows() {
    return rows;
  }

  /** Adds a frame. The first one also stands for all earlier time, so an offset makes no step. */
  public void push(Frame frame) {
    if (empty) {
      for (int row = 0; row < rows.count(); row++) {
        rows.write(row, frame);
      }
    }
    advance();
    rows.write(newest, frame);
  }

  /** As {@link #push(Frame)}, for one value a channel from {@code offset} on. */
  public void push(float[] values, int offset) {
    if (empty) {
      for (int row = 0; row < rows.count(); row++) {
        rows.write(row, values, offset);
      }
    }
    advance();
    rows.write(newest, values, offset);
  }

  /** Makes the oldest row the newest, and returns its address for a kernel to fill. */
  public long advance() {
    empty = false;
    newest = (newest == 0 ? rows.count() : newest) - 1;
    return rows.address(newest);
  }

  public float get(int age, int channel) {
    return rows.get(row(age), channel);
  }

  public void read(int age, Frame target) {
    rows.read(row(age), target);
  }

  public long address(int age) {
    return rows.address(row(age));
  }

  public long memoryBytes() {
    return rows.memoryBytes();
  }

  public void reset() {
    rows.clear();
    newest = 0;
    empty = true;
  }

  private int row(int age) {
    int row = newest + Objects.checkIndex(age, rows.count());
    return row < rows.count() ? row : row - rows.count();
  }
}
