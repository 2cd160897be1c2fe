package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.internal.link.SerialLink;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Sets the lines of a first-generation pad, whose commands take milliseconds, on its own thread.
 */
final class OldPadWriter implements AutoCloseable {
  private static final int QUEUE_LENGTH = 16;

  private final SerialLink link;
  private final int[] codes = new int[QUEUE_LENGTH];
  private final AtomicLong queued = new AtomicLong();
  private final AtomicLong written = new AtomicLong();
  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private final Thread thread;
  private volatile boolean closing;
  private volatile boolean linkLost;

  OldPadWriter(SerialLink link) {
    this.link = link;
    thread = Thread.ofPlatform().name("xid-writer").daemon().start(this::writeUntilClosed);
  }

  /** Queues a state of the lines; false if the pad is gone or cannot keep up. */
  boolean set(int code) {
    long next = queued.get();
    if (linkLost || next - written.get() == QUEUE_LENGTH) {
      return false;
    }
    codes[(int) (next % QUEUE_LENGTH)] = code;
    queued.set(next + 1);
    LockSupport.unpark(thread);
    return true;
  }

  /** Returns once all that was queued has been sent. */
  @Override
  public void close() {
    closing = true;
    LockSupport.unpark(thread);
    finished.join();
  }

  private void writeUntilClosed() {
    while (!closing || written.get() < queued.get()) {
      if (written.get() == queued.get()) {
        LockSupport.park();
        continue;
      }
      char code = (char) codes[(int) (written.get() % QUEUE_LENGTH)];
      linkLost = !link.sendSlowly("ah" + code + "\0", XidIdentity.BYTE_TIME);
      written.incrementAndGet();
    }
    finished.complete(null);
  }
}
