package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.run.TriggerPlan;
import java.util.concurrent.TimeUnit;
import org.agrona.collections.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The one gate that every pulse passes, on the thread that sends it and at the moment of sending.
 * It is closed unless the processing has just vouched for fresh data and no hold objects.
 */
public final class Gate {
  private static final long MINUTE_NANOS = TimeUnit.MINUTES.toNanos(1);

  /** A pulse needs this long to leave, so it must pass this much before the data is too old. */
  private static final long LEAVING_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Something that can close the gate. Any thread asks it, so it must not allocate or wait. */
  @FunctionalInterface
  public interface Hold {
    @Nullable Veto veto();
  }

  private final long maxAgeNanos;
  private final long pulseNanos;
  private final long refractoryNanos;
  private final double refractorySeconds;

  /**
   * The latest pulses, as many as a minute may hold: by the host's clock, and by the amplifier's.
   */
  private final long[] passedNanos;

  private final double[] passedSeconds;
  private long passed;
  private long loweredNanos;

  private volatile Hold[] holds = {};
  private volatile boolean stopping;
  private volatile boolean armed;
  private volatile @Nullable Veto signalVeto = Veto.WARMING_UP;
  private volatile boolean timed;
  private volatile long newestDueNanos;

  Gate(TriggerPlan plan) {
    long limitNanos = plan.maxAge().toNanos();
    maxAgeNanos = limitNanos - Math.min(LEAVING_NANOS, limitNanos / 4);
    pulseNanos = plan.pulse().toNanos();
    refractoryNanos = plan.refractory().toNanos();
    refractorySeconds = refractoryNanos / 1e9;
    passedNanos = new long[plan.maxPerMinute()];
    passedSeconds = new double[plan.maxPerMinute()];
    armed = plan.startsArmed();
  }

  /** Holds are asked in the order in which they were added. */
  public synchronized void add(Hold hold) {
    holds = ArrayUtil.add(holds, hold);
  }

  /** For good. */
  void close() {
    stopping = true;
  }

  void setArmed(boolean isArmed) {
    armed = isArmed;
  }

  boolean isArmed() {
    return armed;
  }

  boolean isClosedForGood() {
    return stopping;
  }

  /** The processing's word on the trigger signal, at each sample. */
  void vouchForSignal(@Nullable Veto veto) {
    signalVeto = veto;
  }

  /** The processing's word on the newest sample, at the end of each read. */
  void vouchForTime(long dueNanos, boolean isProven) {
    timed = timed && isProven;
    newestDueNanos = dueNanos;
    timed = isProven;
  }

  long newestDueNanos() {
    return newestDueNanos;
  }

  /** What stands against any pulse now, whatever its data and timing. */
  @Nullable Veto held() {
    if (stopping) {
      return Veto.STOPPING;
    }
    Veto first = null;
    for (Hold hold : holds) {
      Veto veto = hold.veto();
      if (veto != null && veto.needsOperator()) {
        return veto;
      }
      first = first == null ? veto : first;
    }
    if (!armed) {
      return Veto.DISARMED;
    }
    return first == null ? signalVeto : first;
  }

  /**
   * What stands against a pulse at {@code nowNanos} on a sample that was due at {@code dueNanos}.
   */
  @Nullable Veto tooOld(long nowNanos, long dueNanos) {
    if (!timed) {
      return Veto.UNTIMED;
    }
    long ageNanos = nowNanos - dueNanos;
    // A sample cannot come before it is due, so the clock would be wrong.
    return ageNanos > maxAgeNanos || ageNanos < -LEAVING_NANOS ? Veto.STALE : null;
  }

  /** The whole judgement. {@code seconds} is the present moment on the amplifier's timeline. */
  @Nullable Veto judge(long nowNanos, double seconds, long dueNanos) {
    Veto veto = held();
    veto = veto == null ? tooOld(nowNanos, dueNanos) : veto;
    if (veto != null || passed == 0) {
      return veto;
    }
    if (isWithin(1, nowNanos, refractoryNanos, seconds, refractorySeconds)) {
      return Veto.REFRACTORY;
    }
    if (passed >= passedNanos.length
        && isWithin(passedNanos.length, nowNanos, MINUTE_NANOS, seconds, MINUTE_NANOS / 1e9)) {
      return Veto.OVER_RATE;
    }
    return nowNanos - loweredNanos < pulseNanos ? Veto.LINE_BUSY : null;
  }

  /** A pulse has left, at the latest by these times. */
  void onPassed(long nowNanos, double seconds) {
    int slot = (int) (passed++ % passedNanos.length);
    passedNanos[slot] = nowNanos;
    passedSeconds[slot] = seconds;
  }

  void onLowered(long nowNanos) {
    loweredNanos = nowNanos;
  }

  private boolean isWithin(
      int pulsesAgo, long nowNanos, long spanNanos, double seconds, double spanSeconds) {
    int slot = (int) ((passed - pulsesAgo) % passedNanos.length);
    return nowNanos - passedNanos[slot] < spanNanos || seconds - passedSeconds[slot] < spanSeconds;
  }
}
