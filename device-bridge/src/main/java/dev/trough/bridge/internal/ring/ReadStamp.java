package dev.trough.bridge.internal.ring;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Ties the newest sample of one read to the host's clock. It is filled again and again. */
public final class ReadStamp {
  static final int BYTES = 5 * Long.BYTES;

  private long sample;
  private long arrivalNanos;
  private long dueNanos;
  private double periodNanos;
  private boolean proven;

  /**
   * Fills it.
   *
   * @param due when the sample would have arrived if nothing had held it up
   * @param isProven false while {@code due} may rest on data that had queued up
   */
  public ReadStamp set(long newest, long arrival, long due, double period, boolean isProven) {
    sample = newest;
    arrivalNanos = arrival;
    dueNanos = due;
    periodNanos = period;
    proven = isProven;
    return this;
  }

  public long arrivalNanos() {
    return arrivalNanos;
  }

  public double periodNanos() {
    return periodNanos;
  }

  public boolean isProven() {
    return proven;
  }

  /** The host time of a place on the amplifier's timeline, which may lie between samples. */
  public long dueNanos(double position) {
    return dueNanos + Math.round((position - (double) sample) * periodNanos);
  }

  void encode(MutableDirectBuffer buffer, int at) {
    buffer.putLong(at, sample);
    buffer.putLong(at + Long.BYTES, arrivalNanos);
    buffer.putLong(at + 2 * Long.BYTES, dueNanos);
    buffer.putDouble(at + 3 * Long.BYTES, periodNanos);
    buffer.putLong(at + 4 * Long.BYTES, proven ? 1 : 0);
  }

  ReadStamp decode(DirectBuffer buffer, int at) {
    return set(
        buffer.getLong(at),
        buffer.getLong(at + Long.BYTES),
        buffer.getLong(at + 2 * Long.BYTES),
        buffer.getDouble(at + 3 * Long.BYTES),
        buffer.getLong(at + 4 * Long.BYTES) != 0);
  }
}
