package dev.trough.bridge.internal.link;

import dev.trough.bridge.device.Host;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Sends bytes now or never: what has not left within a few milliseconds is taken back. */
final class PromptWriter {
  /** A USB adapter is served every millisecond; the rest is room for a busy hub. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(8);

  private static final Duration CHECK_TIME = Duration.ofNanos(100_000);
  private static final long BIT_NANOS_PER_BYTE = 10 * TimeUnit.SECONDS.toNanos(1);

  private final SendQueue queue;
  private final Host host;
  private final byte[] output = new byte[SendQueue.MOST_BYTES];

  /** Keeps {@link #abort} off a closed descriptor, without making it wait for a write. */
  private final Object closing = new Object();

  private volatile int baud;
  private volatile boolean aborted;
  private boolean closed;

  PromptWriter(SendQueue queue, Host host, int baud) {
    this.queue = queue;
    this.host = host;
    this.baud = baud;
  }

  void setBaud(int newBaud) {
    baud = newBaud;
  }

  /** Whether a byte would leave now. */
  synchronized boolean isReady() {
    return !closed && !queue.isBackedUp() && queue.waitingBytes() == 0;
  }

  synchronized boolean write(ByteBuffer bytes) {
    aborted = false;
    while (bytes.hasRemaining()) {
      // Asking first matters: a full terminal still finds room for a byte or two.
      if (closed || queue.isBackedUp()) {
        return false;
      }
      int count = Math.min(output.length, bytes.remaining());
      bytes.get(output, 0, count);
      int taken = queue.offer(output, count);
      if (taken < count || !drains(count)) {
        if (taken > 0) {
          queue.takeBack();
        }
        return false;
      }
    }
    return true;
  }

  /** Takes back what a write on another thread is waiting for, which then fails. */
  void abort() {
    synchronized (closing) {
      if (!closed && queue.waitingBytes() > 0) {
        aborted = true;
        queue.takeBack();
      }
    }
  }

  /** No call touches the queue after this one. */
  synchronized void close() {
    synchronized (closing) {
      closed = true;
    }
  }

  /** The queue is looked at after the clock, so that a pause of this thread is no failure. */
  private boolean drains(int count) {
    long endNanos = host.nanos() + GRACE_NANOS + count * BIT_NANOS_PER_BYTE / baud;
    while (true) {
      boolean isLate = host.nanos() - endNanos > 0;
      int waiting = queue.waitingBytes();
      if (waiting <= 0 || isLate) {
        return waiting == 0 && !aborted;
      }
      host.pause(CHECK_TIME);
    }
  }
}
