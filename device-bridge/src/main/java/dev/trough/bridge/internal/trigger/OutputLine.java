package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.Reopener;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.run.Count;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * The trigger output, and all that can go wrong with it. The pulse thread sets the lines. A keeper
 * on another thread aborts a call that hangs, reopens a lost output, and closes it.
 */
public final class OutputLine {
  private static final long HANG_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final String HUNG =
      "the trigger output takes no data; triggers are off until it does";

  private final TriggerOutput output;
  private final Reopener reopener;
  private final RunContext context;
  private volatile boolean inCall;
  private volatile long callNanos;

  /** Only the keeper writes it, so the end of the call cannot race with it. */
  private volatile boolean hung;

  private volatile boolean mayBeHigh;

  /** The caller opens the output. */
  OutputLine(TriggerOutput output, Duration pulse, RunContext context) {
    this.output = output;
    this.context = context;
    Runnable reopen =
        () -> {
          output.open(pulse);
          mayBeHigh = false;
          hung = false;
        };
    reopener = context.reopener("trigger output", Count.TRIGGER_RECONNECTS, reopen, output::close);
  }

  @Nullable Veto veto() {
    return hung || reopener.isDown() ? Veto.OUTPUT_LOST : null;
  }

  /** Whether the lines could not be lowered after a pulse. */
  public boolean mayBeHigh() {
    return mayBeHigh;
  }

  /** Returns whether the code has left. If it has, {@link #lower} must follow. */
  boolean raise(int code) {
    mayBeHigh = true;
    boolean sent = set(code);
    mayBeHigh = sent;
    return sent;
  }

  void lower() {
    mayBeHigh = !set(0);
  }

  /** Between pulses, notices a pulled cable, or a call that ended just as it was aborted. */
  void probe() {
    if (!reopener.isDown() && (hung || !output.isConnected())) {
      reopener.request();
    }
  }

  private boolean set(int code) {
    callNanos = context.clock().nanos();
    inCall = true;
    boolean sent;
    try {
      sent = code == 0 ? output.lower() : output.raise(code);
    } finally {
      inCall = false;
    }
    if (!sent || (hung && code == 0)) {
      reopener.request();
    }
    return sent;
  }

  public Agent keeper() {
    return new Agent() {
      @Override
      public int doWork() {
        long nowNanos = context.clock().nanos();
        if (inCall && !hung && nowNanos - callNanos > HANG_NANOS) {
          hung = true;
          context.notices().post(HUNG);
          output.abort();
        }
        return reopener.doWork();
      }

      @Override
      public void onClose() {
        if (inCall) {
          output.abort();
          return;
        }
        if (mayBeHigh && reopener.isDown()) {
          reopener.attempt();
        }
        output.close();
      }

      @Override
      public String roleName() {
        return reopener.roleName();
      }
    };
  }
}
