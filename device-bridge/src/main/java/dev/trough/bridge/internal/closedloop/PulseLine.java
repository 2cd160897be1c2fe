package dev.trough.bridge.internal.closedloop;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.live.Reopener;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * Pulses on a trigger output. The sample thread raises the lines and goes on; this agent's thread
 * lowers them, so a pulse ends on time even if the amplifier falls silent during it. The two never
 * touch the output at once: it belongs to the agent while {@code high} is set.
 */
final class PulseLine implements Agent {
  private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /**
   * There are three because a call that has met fewer classes is compiled for those alone, and
   * would be deoptimised by the first real trigger.
   */
  private static final List<IntPredicate> STAND_INS =
      List.of(_ -> true, sent -> sent > 0, _ -> false);

  private final TriggerOutput output;
  private final Reopener reopener;
  private final HostClock clock;
  private final int code;
  private final long pulseNanos;
  private final IntPredicate realRaise;
  private IntPredicate raise;
  private volatile boolean high;
  private volatile @Nullable Thread timer;
  private long endNanos;
  private long loweredNanos;

  PulseLine(TriggerOutput output, Reopener reopener, HostClock clock, int code, Duration pulse) {
    this.output = output;
    this.reopener = reopener;
    this.clock = clock;
    this.code = code;
    this.pulseNanos = pulse.toNanos();
    this.realRaise = output::raise;
    this.raise = realRaise;
    reset();
  }

  /** Whether the last pulse, and a low gap as long, are not over yet. */
  boolean isBusy(long nowNanos) {
    return high || nowNanos - loweredNanos < pulseNanos;
  }

  /** Starts a pulse, unless the output is gone. The line must not be busy. */
  boolean fire() {
    if (reopener.isDown()) {
      return false;
    }
    if (!raise.test(code)) {
      reopener.request();
      return false;
    }
    endNanos = clock.nanos() + pulseNanos;
    high = true;
    LockSupport.unpark(timer);
    return true;
  }

  /** Cuts the line off from the output until {@link #reset}. */
  void mute(int turn) {
    reset();
    raise = STAND_INS.get(turn % STAND_INS.size());
    timer = Thread.currentThread();
  }

  void endMutedPulse() {
    if (high && endNanos - clock.nanos() <= 0) {
      loweredNanos = clock.nanos();
      high = false;
    }
  }

  void reset() {
    raise = realRaise;
    timer = null;
    high = false;
    loweredNanos = clock.nanos() - pulseNanos;
    reopener.cancel();
  }

  @Override
  public void onStart() {
    timer = Thread.currentThread();
  }

  @Override
  public int doWork() {
    long waitNanos = high ? endNanos - clock.nanos() : IDLE_NANOS;
    if (waitNanos > 0) {
      LockSupport.parkNanos(waitNanos);
    } else {
      lower();
    }
    return 1;
  }

  /** A pulse that the end of the run catches is given its full length. */
  @Override
  public void onClose() {
    while (high) {
      doWork();
    }
  }

  private void lower() {
    if (!output.lower()) {
      reopener.request();
    }
    loweredNanos = clock.nanos();
    high = false;
  }

  @Override
  public String roleName() {
    return "pulse";
  }
}
