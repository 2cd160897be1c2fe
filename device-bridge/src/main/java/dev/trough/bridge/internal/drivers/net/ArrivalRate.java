package dev.trough.bridge.internal.drivers.net;

import java.util.concurrent.TimeUnit;

/** How fast something comes, by the host's clock, in the first moments of a connection. */
public final class ArrivalRate {
  /** What a busy computer can add to so short a measurement. */
  public static final double TOLERANCE = 0.1;

  /** What had queued up comes first, and is left out. */
  private static final long SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

  private static final long SPAN_NANOS = TimeUnit.MILLISECONDS.toNanos(600);
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

  private final long beginNanos;
  private long firstNanos;
  private long firstCount = -1;
  private long lastNanos;
  private long lastCount;

  /** So much had come by now. */
  public ArrivalRate(long count, long nowNanos) {
    beginNanos = nowNanos;
    lastNanos = nowNanos;
    lastCount = count;
  }

  /** Takes the count after a read, and tells whether to go on measuring. */
  public boolean wantsMore(long count, long nowNanos) {
    if (count != lastCount) {
      lastCount = count;
      lastNanos = nowNanos;
      if (firstCount < 0 && nowNanos - beginNanos >= SETTLING_NANOS) {
        firstCount = count;
        firstNanos = nowNanos;
      }
    }
    return !spans(SPAN_NANOS) && nowNanos - lastNanos < QUIET_NANOS;
  }

  /** NaN if too little came. */
  public double perSecond() {
    return spans(SPAN_NANOS / 2)
        ? (double) (lastCount - firstCount) * 1e9 / (double) (lastNanos - firstNanos)
        : Double.NaN;
  }

  private boolean spans(long nanos) {
    return firstCount >= 0 && lastNanos - firstNanos >= nanos;
  }
}
