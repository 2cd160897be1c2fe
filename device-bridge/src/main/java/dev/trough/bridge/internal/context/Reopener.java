package dev.trough.bridge.internal.context;

import dev.trough.core.BadInputException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.Agent;

/**
 * Reopens a lost device on a thread of its own, since a handshake waits and allocates, and closes
 * it at the end. The device belongs to this agent from {@link #request} until {@link #isDown} turns
 * false.
 */
public final class Reopener implements Agent {
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final String role;
  private final Runnable open;
  private final Runnable close;
  private final AtomicLong reconnects;
  private final Notices notices;
  private final HostClock clock;
  private volatile boolean down;
  private boolean announced;
  private long retryNanos;
  private String lastFailure = "";

  /** {@code open} throws {@link BadInputException} while the device stays away. */
  Reopener(
      String role,
      Runnable open,
      Runnable close,
      AtomicLong reconnects,
      Notices notices,
      HostClock clock) {
    this.role = role;
    this.open = open;
    this.close = close;
    this.reconnects = reconnects;
    this.notices = notices;
    this.clock = clock;
  }

  public void request() {
    down = true;
  }

  public boolean isDown() {
    return down;
  }

  @Override
  public int doWork() {
    if (down && (!announced || clock.nanos() - retryNanos >= 0)) {
      attempt();
    }
    return 0;
  }

  public void attempt() {
    if (!announced) {
      announced = true;
      notices.post("lost the " + role + "; trying to reopen it");
    }
    try {
      close.run();
      open.run();
    } catch (RuntimeException | LinkageError stillAway) {
      explain(
          stillAway instanceof BadInputException
              ? String.valueOf(stillAway.getMessage())
              : "the " + role + "'s driver threw " + stillAway);
      retryNanos = clock.nanos() + RETRY_NANOS;
      return;
    }
    reconnects.incrementAndGet();
    notices.post("the " + role + " is back");
    announced = false;
    lastFailure = "";
    down = false;
  }

  private void explain(String failure) {
    if (!failure.equals(lastFailure)) {
      lastFailure = failure;
      notices.post(failure);
    }
  }

  @Override
  public void onClose() {
    close.run();
  }

  @Override
  public String roleName() {
    return "reopen " + role;
  }
}
