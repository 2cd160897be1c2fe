package dev.trough.bridge.internal.context;

import dev.trough.bridge.run.Count;
import java.util.concurrent.atomic.AtomicLong;

/** What all the parts of one run share. */
public record RunContext(HostClock clock, Counters counters, Notices notices) {
  public RunContext(HostClock clock) {
    this(clock, new Counters(), new Notices());
  }

  public AtomicLong counter(Count count) {
    return counters.get(count);
  }

  public Reopener reopener(String role, Count reconnects, Runnable open, Runnable close) {
    return new Reopener(role, open, close, counter(reconnects), this.notices, clock);
  }
}
