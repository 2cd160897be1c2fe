package dev.trough.bridge.internal.trigger;

import dev.trough.core.internal.trigger.SignalGates;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A reason why no pulse may go out. Each is made once, before the run. */
public record Veto(String words, Kind kind) {
  /** The counter that a withheld trigger adds to. */
  public enum Kind {
    UNSETTLED("triggersUnsettled"),
    HELD("triggersHeld"),
    LOW_CONFIDENCE("triggersLowConfidence"),
    GATED("triggersGated"),
    REFRACTORY("triggersRefractory"),
    OVER_RATE("triggersOverRate"),
    STALE("triggersStale"),
    FAILED("triggersFailed"),
    /** A hold that needs the operator. */
    FAULT("triggersHeld");

    private final String counter;

    Kind(String counter) {
      this.counter = counter;
    }

    public String counter() {
      return counter;
    }
  }

  public static final Veto STOPPING = new Veto("stopping", Kind.HELD);
  public static final Veto DISARMED = new Veto("disarmed", Kind.HELD);
  public static final Veto PROCESSING_FAILED = new Veto("processing failed", Kind.FAULT);
  public static final Veto RECORDER_FAILED = new Veto("recorder failed", Kind.FAULT);
  public static final Veto OUTPUT_THREW = new Veto("the output's driver failed", Kind.FAULT);
  public static final Veto LISTENER_THREW = new Veto("the listener failed", Kind.FAULT);
  public static final Veto DISK_TOO_SLOW = new Veto("disk too slow", Kind.FAULT);
  public static final Veto NO_DATA = new Veto("no data", Kind.STALE);
  public static final Veto NOT_COMPILED = new Veto("not yet compiled", Kind.UNSETTLED);

  static final Veto OUTPUT_LOST = new Veto("output lost", Kind.FAILED);
  static final Veto WARMING_UP = new Veto("warming up", Kind.UNSETTLED);
  static final Veto SETTLING = new Veto("settling", Kind.UNSETTLED);
  static final Veto UNTIMED = new Veto("timing not yet known", Kind.STALE);
  static final Veto STALE = new Veto("stale data", Kind.STALE);
  static final Veto MISSED = new Veto("its moment had passed", Kind.STALE);
  static final Veto LINE_BUSY = new Veto("last pulse not over", Kind.HELD);
  static final Veto REFRACTORY = new Veto("refractory period", Kind.REFRACTORY);
  static final Veto OVER_RATE = new Veto("ceiling of triggers a minute", Kind.OVER_RATE);

  private static final Map<SignalGates.Unmet, Veto> BY_GATE =
      new EnumMap<>(SignalGates.Unmet.class);

  static {
    for (SignalGates.Unmet unmet : SignalGates.Unmet.values()) {
      boolean isConfidence = unmet == SignalGates.Unmet.CONFIDENCE;
      BY_GATE.put(unmet, new Veto(unmet.words(), isConfidence ? Kind.LOW_CONFIDENCE : Kind.GATED));
    }
  }

  /** Null for null. */
  static @Nullable Veto of(SignalGates.@Nullable Unmet unmet) {
    return unmet == null ? null : BY_GATE.get(unmet);
  }

  boolean needsOperator() {
    return kind == Kind.FAULT || kind == Kind.FAILED;
  }
}
