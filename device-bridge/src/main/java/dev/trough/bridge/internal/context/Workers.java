package dev.trough.bridge.internal.context;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;

/** Runs agents: each on a thread of its own, or in a simulation all on one. */
public interface Workers {
  /** A running agent. Nothing here waits. */
  interface Worker {
    /** Ends its present or its next {@link HostClock#park}. */
    void wake();

    /** Asks it to close after its present step. */
    void finish();

    boolean isDone();

    long allocatedBytes();
  }

  /**
   * Starts an agent, which is closed if it throws.
   *
   * @param urgent whether it is on the way from the amplifier to the stimulator
   */
  Worker start(Agent agent, IdleStrategy idle, boolean urgent, ErrorHandler errors);

  /** Lets a thread that is no agent wait, for {@code limit} at most. */
  void await(BooleanSupplier condition, Duration limit);
}
