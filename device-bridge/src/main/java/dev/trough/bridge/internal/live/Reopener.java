package dev.trough.bridge.internal.live;

import dev.trough.core.BadInputException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Reopens a lost device on a thread of its own, since a handshake waits and allocates. The device
 * belongs to this agent from {@link #request} until {@link #isDown} turns false.
 */
public final class Reopener implements Agent {
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final String role;
  private final Runnable closeAndOpen;
  private final AtomicCounter reconnects;
  private final Notices notices;
  private volatile boolean down;
  private boolean announced;
  private String lastFailure = "";

  /** {@code closeAndOpen} throws {@link BadInputException} while the device stays away. */
  public Reopener(String role, Runnable closeAndOpen, AtomicCounter reconnects, Notices notices) {
    this.role = role;
    this.closeAndOpen = closeAndOpen;
    this.reconnects = reconnects;
    this.notices = notices;
  }

  public void request() {
    down = true;
  }

  public boolean isDown() {
    return down;
  }

  /** Drops a request that was only rehearsed. */
  public void cancel() {
    down = false;
  }

  @Override
  public int doWork() {
    if (!down) {
      return 0;
    }
    if (!announced) {
      announced = true;
      notices.post("lost the " + role + "; trying to reopen it");
    }
    try {
      closeAndOpen.run();
    } catch (BadInputException stillAway) {
      explain(String.valueOf(stillAway.getMessage()));
      LockSupport.parkNanos(RETRY_NANOS);
      return 0;
    }
    reconnects.increment();
    notices.post("the " + role + " is back");
    announced = false;
    lastFailure = "";
    down = false;
    return 1;
  }

  private void explain(String failure) {
    if (!failure.equals(lastFailure)) {
      lastFailure = failure;
      notices.post(failure);
    }
  }

  @Override
  public String roleName() {
    return "reopen " + role;
  }
}
