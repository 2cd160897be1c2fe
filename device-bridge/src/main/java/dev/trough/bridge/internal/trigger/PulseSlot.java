package dev.trough.bridge.internal.trigger;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Hands one planned trial from the sample thread to the pulse thread, and its result back, with no
 * lock. A plan can be withdrawn until the moment at which it is taken.
 */
final class PulseSlot {
  private static final int EMPTY = 0;
  private static final int PLANNED = 1;
  private static final int TAKEN = 2;
  private static final int DONE = 3;
  private static final int STATUS_MASK = 3;
  private static final int ONSETS_KEPT = 256;

  /** The status, under a count of plans, so that a plan is never taken for its successor. */
  private final AtomicLong state = new AtomicLong();

  private final Decision plan = new Decision();
  private final double[] passedPositions = new double[ONSETS_KEPT];
  private volatile long passed;
  private volatile Runnable wake = () -> {};
  private @Nullable Veto refusal;

  void onPost(Runnable wakePulseThread) {
    wake = wakePulseThread;
  }

  /** The slot must be empty. */
  void post(Decision planned) {
    plan.copyFrom(planned);
    state.set(state.get() + STATUS_MASK + 1 + PLANNED);
    wake.run();
  }

  /** Takes back a plan that is still waiting. False if the pulse thread has, or has had, it. */
  boolean withdraw() {
    long now = state.get();
    int status = (int) (now & STATUS_MASK);
    return status == EMPTY || (status == PLANNED && state.compareAndSet(now, now - PLANNED));
  }

  /** Empties the slot if its trial is over. The result stays readable until the next post. */
  boolean collect() {
    long now = state.get();
    return (now & STATUS_MASK) == DONE && state.compareAndSet(now, now - DONE);
  }

  /** Why the first pulse did not go out; null if it did. */
  @Nullable Veto refusal() {
    return refusal;
  }

  /** Takes a plan that is due into {@code own} and returns 0, or else how long to wait. */
  long take(Decision own, long nowNanos, long idleNanos) {
    long seen = state.get();
    if ((seen & STATUS_MASK) != PLANNED) {
      return idleNanos;
    }
    long waitNanos = plan.leaveNanos - nowNanos;
    if (waitNanos > 0 || !state.compareAndSet(seen, seen - PLANNED + TAKEN)) {
      return Math.max(1, Math.min(waitNanos, idleNanos));
    }
    own.copyFrom(plan);
    return 0;
  }

  void finish(@Nullable Veto firstRefused) {
    refusal = firstRefused;
    state.addAndGet(DONE - TAKEN);
  }

  /** Called just before each pulse leaves, so that its artefact cannot overtake the news. */
  void announce(double position) {
    long count = passed;
    passedPositions[(int) (count % ONSETS_KEPT)] = position;
    passed = count + 1;
  }

  long announced() {
    return passed;
  }

  /** Where a recent pulse left. */
  double position(long pulse) {
    return passedPositions[(int) (pulse % ONSETS_KEPT)];
  }
}
