package dev.trough.sim.virtual;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.Workers;
import java.time.Duration;
import java.time.Instant;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs a run's agents, and the simulators round it, on the calling thread in virtual time. A call
 * that blocks runs everything else from within itself. One seed always gives one order of events.
 */
public final class VirtualTime extends HostClock implements Workers {
  /** The time of day at {@link #START_NANOS}. */
  public static final Instant EPOCH = Instant.parse("2030-01-01T12:00:00Z");

  public static final long START_NANOS = TimeUnit.DAYS.toNanos(1);

  private static final long STEP_NANOS = 5_000;
  private static final long SLOWEST_WAKE_NANOS = 150_000;
  private static final long NO_PARK = -1;

  private record Event(long nanos, long order, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return nanos == other.nanos
          ? Long.compare(order, other.order)
          : Long.compare(nanos, other.nanos);
    }
  }

  private final Queue<Event> events = new PriorityQueue<>();
  private final SplittableRandom random;
  private long nowNanos = START_NANOS;
  private long scheduled;
  private long pausedUntilNanos = START_NANOS;
  private long urgentUntilNanos;
  private long blockedUntilNanos = Long.MAX_VALUE;
  private @Nullable Runner current;

  public VirtualTime(long seed) {
    random = new SplittableRandom(seed);
  }

  @Override
  public long nanos() {
    return nowNanos;
  }

  @Override
  public Instant wallTime(long atNanos) {
    return EPOCH.plusNanos(atNanos - START_NANOS);
  }

  @Override
  public void park(long nanos) {
    if (current != null) {
      current.parkNanos = Math.max(0, nanos);
    }
  }

  /** For the world outside the engine's process. */
  public void at(long atNanos, Runnable action) {
    events.add(new Event(Math.max(atNanos, nowNanos), scheduled++, action));
  }

  /** For work inside the engine's process, which waits while that is paused. */
  public void inProcessAt(long atNanos, Runnable action) {
    at(
        atNanos,
        () -> {
          if (isPaused()) {
            inProcessAt(pausedUntilNanos + random.nextLong(SLOWEST_WAKE_NANOS), action);
          } else {
            action.run();
          }
        });
  }

  /** Stops the engine's whole process, as a collector or a busy host would. */
  public void pauseUntil(long endNanos) {
    pausedUntilNanos = Math.max(pausedUntilNanos, endNanos);
  }

  public boolean isPaused() {
    return nowNanos < pausedUntilNanos;
  }

  /**
   * Blocks the caller for a fault. Within another wait it ends with that one, which so grows no
   * longer.
   */
  public void block(BooleanSupplier until, long endNanos) {
    waitFor(until, Math.min(endNanos, blockedUntilNanos));
  }

  /**
   * A driver's own pause. No slow handshake begins inside that of an urgent thread, as it would
   * stretch it.
   */
  void pause(Duration duration) {
    long endNanos = nowNanos + duration.toNanos();
    urgentUntilNanos = poller() == null ? urgentUntilNanos : endNanos;
    waitFor(() -> false, endNanos);
  }

  void waitFor(BooleanSupplier until, long endNanos) {
    long outerNanos = blockedUntilNanos;
    blockedUntilNanos = endNanos;
    Runner blocked = current;
    current = null;
    try {
      while (!until.getAsBoolean()) {
        Event next = events.peek();
        if (next == null || next.nanos() > blockedUntilNanos) {
          nowNanos = Math.max(nowNanos, blockedUntilNanos);
          return;
        }
        nowNanos = events.remove().nanos();
        next.action().run();
      }
    } finally {
      current = blocked;
      blockedUntilNanos = outerNanos;
    }
  }

  public void blockUntil(long endNanos) {
    block(() -> false, endNanos);
  }

  @Override
  public void await(BooleanSupplier condition, Duration limit) {
    block(condition, nowNanos + limit.toNanos());
  }

  /** The worker that is polling a device, which sleeps between steps where others would block. */
  @Nullable Worker poller() {
    return current != null && current.urgent ? current : null;
  }

  @Override
  public Worker start(Agent agent, IdleStrategy idle, boolean urgent, ErrorHandler errors) {
    Runner runner = new Runner(agent, idle, urgent, errors);
    runner.stepIn(0);
    return runner;
  }

  private final class Runner implements Worker {
    private final Agent agent;
    private final IdleStrategy idle;
    private final boolean urgent;
    private final ErrorHandler errors;
    private boolean started;
    private boolean finishing;
    private boolean done;
    private boolean parked;
    private boolean woken;
    private long parkNanos;
    private long turn;

    Runner(Agent agent, IdleStrategy idle, boolean urgent, ErrorHandler errors) {
      this.agent = agent;
      this.idle = idle;
      this.urgent = urgent;
      this.errors = errors;
    }

    private void stepIn(long waitNanos) {
      long ownTurn = ++turn;
      inProcessAt(
          nowNanos
              + waitNanos
              + STEP_NANOS
              + (waitNanos > 0 ? random.nextLong(SLOWEST_WAKE_NANOS) : 0),
          () -> {
            if (ownTurn == turn && !urgent && nowNanos < urgentUntilNanos) {
              stepIn(urgentUntilNanos - nowNanos);
            } else if (ownTurn == turn) {
              step();
            }
          });
    }

    private void step() {
      current = this;
      parked = false;
      parkNanos = NO_PARK;
      boolean closing = finishing;
      try {
        work(closing);
      } catch (Exception | Error thrown) {
        errors.onError(thrown);
        closing = true;
      }
      if (closing) {
        close();
      }
      current = null;
      if (!done) {
        parked = parkNanos > 0 && !woken;
        woken = woken && parkNanos <= 0;
        stepIn(parked ? parkNanos : 0);
      }
    }

    private void work(boolean closing) throws Exception {
      if (!started) {
        started = true;
        agent.onStart();
      }
      if (!closing) {
        idle.idle(agent.doWork());
      }
    }

    private void close() {
      try {
        agent.onClose();
      } catch (RuntimeException | Error thrown) {
        errors.onError(thrown);
      }
      done = true;
    }

    @Override
    public void wake() {
      if (parked) {
        parked = false;
        stepIn(1);
      } else {
        woken = true;
      }
    }

    @Override
    public void finish() {
      if (!finishing) {
        finishing = true;
        wake();
      }
    }

    @Override
    public boolean isDone() {
      return done;
    }

    @Override
    public long allocatedBytes() {
      return 0;
    }
  }
}
