package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.core.signal.Marker;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * The pulse thread: the only way to the stimulator. It waits for a plan's moment, asks the gate,
 * raises the lines, marks what it did, and lowers them on time. It also gives the rest of a train.
 */
public final class PulseAgent implements Agent {
  private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long TRAIN_WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** A stop waits this long at most for a pulse to reach its full length. */
  private static final long LONGEST_LAST_PULSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** A pulse that is ended this much after its time is reported. */
  private static final long OVERLONG_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private static final String LATE = "late";
  private static final String UNCONFIRMED = "unconfirmed";

  /** A condition as this thread needs it. The texts are those of its markers. */
  private record Kind(
      int code,
      TriggerRow.Outcome outcome,
      long[] trainNanos,
      String type,
      String text,
      String lateText) {}

  private final Gate gate;
  private final PulseSlot slot;
  private final OutputLine line;
  private final Outcomes outcomes;
  private final MarkerWriter markers;
  private final HostClock clock;
  private final Kind[] kinds;
  private final double rateHz;
  private final long pulseNanos;
  private final long maxAgeNanos;
  private final Decision decision = new Decision();
  private final AtomicBoolean unreported = new AtomicBoolean();

  private volatile boolean sending;
  private volatile boolean pulsing;
  private boolean linesHigh;
  private long raisedNanos;
  private long probedNanos;
  private volatile boolean inTrain;
  private long trainStartNanos;

  PulseAgent(Triggering.Parts parts, OutputLine line, MarkerWriter markers, HostClock clock) {
    gate = parts.gate();
    slot = parts.slot();
    outcomes = parts.outcomes();
    rateHz = parts.rateHz();
    this.line = line;
    this.markers = markers;
    this.clock = clock;
    pulseNanos = parts.plan().pulse().toNanos();
    maxAgeNanos = parts.plan().maxAge().toNanos();
    kinds =
        parts.protocol().conditions().stream()
            .map(condition -> kind(condition, parts))
            .toArray(Kind[]::new);
    probedNanos = clock.nanos();
  }

  private static Kind kind(Protocol.Condition condition, Triggering.Parts parts) {
    TriggerRow.Outcome real =
        parts.isDryRun() ? TriggerRow.Outcome.DRY_RUN : TriggerRow.Outcome.SENT;
    String name =
        parts.protocol().isShortForm()
            ? condition.name()
            : condition.name() + " code " + condition.code();
    String text = parts.isDryRun() && !condition.sham() ? name + " (dry run)" : name;
    return new Kind(
        condition.code(),
        condition.sham() ? TriggerRow.Outcome.SHAM : real,
        condition.trainMillis().stream().mapToLong(millis -> Math.round(millis * 1e6)).toArray(),
        condition.sham() ? RunMarkers.SHAM_TYPE : RunMarkers.TRIGGER_TYPE,
        text,
        text + " (" + LATE + ")");
  }

  @Override
  public int doWork() {
    long waitNanos = step();
    if (waitNanos > 0) {
      clock.park(waitNanos);
    }
    return 1;
  }

  /** Does what is due, and returns how long it has nothing to do. */
  long step() {
    long nowNanos = clock.nanos();
    if (pulsing) {
      return endPulse(nowNanos);
    }
    if (inTrain) {
      return continueTrain(nowNanos);
    }
    long waitNanos = slot.take(decision, nowNanos, IDLE_NANOS);
    if (waitNanos == 0) {
      Veto refusal = send(decision.leaveNanos);
      trainStartNanos = decision.leaveNanos;
      goOn(refusal == null, refusal);
    } else if (waitNanos == IDLE_NANOS) {
      probe(nowNanos);
    }
    return waitNanos;
  }

  /** Notices a lost output between pulses. Call it only when none is due soon. */
  private void probe(long nowNanos) {
    if (nowNanos - probedNanos >= IDLE_NANOS) {
      probedNanos = nowNanos;
      line.probe();
    }
  }

  private long endPulse(long nowNanos) {
    long lengthNanos =
        gate.isClosedForGood() ? Math.min(pulseNanos, LONGEST_LAST_PULSE_NANOS) : pulseNanos;
    long leftNanos = raisedNanos + lengthNanos - nowNanos;
    if (leftNanos <= 0) {
      lower();
    }
    return Math.clamp(leftNanos, 0, LONGEST_LAST_PULSE_NANOS);
  }

  private void lower() {
    if (linesHigh) {
      line.lower();
      if (clock.nanos() - raisedNanos > pulseNanos + OVERLONG_NANOS) {
        outcomes.onOverlong();
      }
    }
    linesHigh = false;
    pulsing = false;
    gate.onLowered(clock.nanos());
  }

  /** The first hold ends a train, even one that is lifted before the next pulse is due. */
  private long continueTrain(long nowNanos) {
    long dueNanos = trainStartNanos + kinds[decision.condition].trainNanos()[decision.pulse];
    if (dueNanos - nowNanos >= IDLE_NANOS) {
      probe(nowNanos);
    }
    Veto veto = gate.held();

    if (veto == null && dueNanos - nowNanos > 0) {
      return Math.min(dueNanos - nowNanos, TRAIN_WATCH_NANOS);
    }
    decision.moveTo(dueNanos);
    decision.dueNanos = gate.newestDueNanos();
    decision.sample = Math.round(decision.positionAt(decision.dueNanos));
    decision.targetDegrees = Double.NaN;
    decision.phaseRadians = Double.NaN;
    veto = veto == null ? send(dueNanos) : veto;
    if (veto != null) {
      outcomes.withhold(decision, veto);
    }
    goOn(veto == null, null);
    return 0;
  }

  private void goOn(boolean sent, @Nullable Veto firstRefused) {
    decision.pulse++;
    inTrain = sent && decision.pulse < kinds[decision.condition].trainNanos().length;
    if (!inTrain) {
      slot.finish(firstRefused);
    }
  }

  private @Nullable Veto send(long plannedNanos) {
    sending = true;
    try {
      long nowNanos = clock.nanos();
      decision.moveTo(nowNanos);
      Veto veto = gate.judge(nowNanos, decision.position / rateHz, decision.dueNanos);
      if (veto == null
          && (double) (nowNanos - plannedNanos) > decision.graceSamples * decision.nanosPerSample) {
        return Veto.MISSED;
      }
      return veto == null ? raise(kinds[decision.condition]) : veto;
    } finally {
      sending = false;
    }
  }

  private @Nullable Veto raise(Kind kind) {
    slot.announce(decision.position);
    unreported.set(true);
    linesHigh = kind.outcome() != TriggerRow.Outcome.SHAM;
    if (linesHigh && !line.raise(kind.code())) {
      linesHigh = false;
      unreported.set(false);
      return Veto.OUTPUT_LOST;
    }
    pulsing = true;
    raisedNanos = clock.nanos();
    if (unreported.getAndSet(false)) {
      double announced = decision.position;
      decision.moveTo(raisedNanos);
      if (decision.position - announced > 1) {
        // The blank and the next interval follow a pulse that was held up.
        slot.announce(decision.position);
      }
      boolean isLate = raisedNanos - decision.dueNanos > maxAgeNanos;
      report(kind, isLate ? kind.lateText() : kind.text(), isLate ? LATE : "");
    }
    gate.onPassed(raisedNanos, decision.positionAt(raisedNanos) / rateHz);
    return null;
  }

  private void report(Kind kind, String text, String doubt) {
    markers.mark(Math.round(decision.position), 1, kind.type(), text, Marker.ALL_CHANNELS);
    outcomes.give(decision, kind.outcome(), doubt);
  }

  /** Whether a pulse is between the gate and the wire. */
  boolean isSending() {
    return sending;
  }

  /** Whether a pulse or a train is still to be ended. */
  boolean isBusy() {
    return pulsing || inTrain;
  }

  /**
   * At the end of a run, marks a pulse whose output has never answered. Another thread calls it.
   */
  public void giveUp() {
    if (unreported.getAndSet(false)) {
      Kind kind = kinds[decision.condition];
      report(kind, kind.text() + " (" + UNCONFIRMED + ")", UNCONFIRMED);
    }
  }

  @Override
  public void onClose() {
    giveUp(); // An output that threw may have sent its pulse.
    if (pulsing || linesHigh) {
      lower();
    }
  }

  @Override
  public String roleName() {
    return "pulse";
  }
}
