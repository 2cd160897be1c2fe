package dev.trough.bridge.internal.intake;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.ring.Backlog;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * The sample thread. One step reads the amplifier and takes what came all the way to the trigger
 * decision, because handing it to another thread would cost more than the processing does.
 */
public final class SampleAgent implements Agent {
  private static final long LONGEST_CATCH_UP_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long HAND_BACK_NANOS = TimeUnit.MICROSECONDS.toNanos(200);
  private static final long ROOM_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Well within what the smallest port holds: 200 ms of a FreeEEG128. */
  private static final long TAKE_OVER_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

  private static final double NANOS_PER_MILLI = 1e6;

  private final StallMeter stalls = new StallMeter();
  private final Intake intake;
  private final Backlog backlog;
  private final HostClock clock;
  private volatile long awaySinceNanos;
  private volatile boolean away = true;
  private Backlog.@Nullable Taker processor;
  private BooleanSupplier isCrowded = () -> false;
  private int recordsPerStep;
  private boolean isReplay;
  private long startNanos;
  private volatile boolean caughtUp;
  private volatile boolean closing;

  public SampleAgent(Intake intake, Backlog backlog, HostClock clock) {
    this.intake = intake;
    this.backlog = backlog;
    this.clock = clock;
    awaySinceNanos = clock.nanos() - TAKE_OVER_NANOS;
  }

  /**
   * Call before the agent starts. A replay, and the backlog of the warm-up, come faster than the
   * readers of the rings can follow, so they wait while those are {@code crowded}.
   */
  public void feed(Backlog.Taker taker, double rateHz, boolean replay, BooleanSupplier crowded) {
    processor = taker;
    recordsPerStep = (int) Math.ceil(rateHz);
    isReplay = replay;
    isCrowded = crowded;
    startNanos = clock.nanos();
  }

  /** Whether samples have been processed as they came. */
  public boolean hasCaughtUp() {
    return caughtUp;
  }

  @Override
  public int doWork() {
    boolean mayWait =
        isReplay || (!caughtUp && clock.nanos() - startNanos < LONGEST_CATCH_UP_NANOS);
    if (mayWait && isCrowded.getAsBoolean()) {
      away = true;
      clock.park(ROOM_NANOS);
      return 0;
    }
    if (backlog.isEmpty()) {
      away = false;

      int read = intake.read();
      stalls.onPollEnd(clock.nanos(), !backlog.isEmpty());
      if (read == Intake.TAKEN) {
        clock.park(HAND_BACK_NANOS);
        return 0;
      }
      if (!caughtUp && !backlog.isEmpty()) {
        Objects.requireNonNull(processor).onCaughtUp();
        stalls.start(clock.nanos());
        caughtUp = true;
      }
    }
    if (!away && !backlog.isEmpty()) {
      awaySinceNanos = clock.nanos();
      away = true;
    }
    int taken = backlog.drain(Objects.requireNonNull(processor), recordsPerStep);
    if (taken > 0) {
      stalls.onWorkEnd(clock.nanos());
    }
    return taken;
  }

  /** Since it caught up. A replay has none, as it waits for whoever is slowest. */
  public double longestStallMillis() {
    if (isReplay || !caughtUp) {
      return Double.NaN;
    }
    long unfinishedNanos = closing ? 0 : stalls.unfinishedNanos(clock.nanos());
    return (double) Math.max(stalls.longestNanos(), unfinishedNanos) / NANOS_PER_MILLI;
  }

  @Override
  public void onClose() {
    closing = true;
    Backlog.Taker taker = Objects.requireNonNull(processor);
    while (!backlog.isEmpty()) {
      backlog.drain(taker, recordsPerStep);
    }
    taker.onLoss(backlog.offered(), backlog.offered()); // Shows what never found room.
    taker.onEnd();
  }

  @Override
  public String roleName() {
    return "samples";
  }

  /** Reads while the sample thread does not: during the warm-up, or if a stage is slow or stuck. */
  public Agent standby() {
    return new Agent() {
      @Override
      public int doWork() {
        long waitNanos = away ? awaySinceNanos + TAKE_OVER_NANOS - clock.nanos() : TAKE_OVER_NANOS;
        if (waitNanos > 0) {
          clock.park(Math.max(waitNanos, ROOM_NANOS));
          return 1;
        }
        return Math.max(0, intake.read());
      }

      @Override
      public String roleName() {
        return "standby reader";
      }
    };
  }
}
