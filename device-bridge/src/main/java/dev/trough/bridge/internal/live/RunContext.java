package dev.trough.bridge.internal.live;

import dev.trough.bridge.internal.clock.HostClock;

/** What all the parts of one run share. */
public record RunContext(HostClock clock, Counters counters, Notices notices) {
  public RunContext() {
    this(new HostClock(), new Counters(), new Notices());
  }

  public Reopener reopener(String role, Count reconnects, Runnable closeAndOpen) {
    return new Reopener(role, closeAndOpen, counters.get(reconnects), notices);
  }
}
