package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.protocol.Schedule;
import dev.trough.bridge.internal.ring.ReadStamp;
import dev.trough.core.Frame;
import dev.trough.core.internal.trigger.PhaseForecast;
import dev.trough.core.internal.trigger.SignalGates;
import dev.trough.core.internal.trigger.TriggerEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next opportunity for the present trial, on the sample thread. At the end of each read
 * it plans a pulse that would fall before much newer data can come; the next sample withdraws it.
 * Each opportunity ends as exactly one row.
 */
public final class Planner {
  /** A forecast that leaps further past the target has missed this cycle. */
  private static final double GRACE_RADIANS = Math.toRadians(30);

  private static final double LEAD_LEARNING_RATE = 0.05;
  private static final double READS_AHEAD = 2;
  private static final double READ_JITTER_SECONDS = 0.002;

  private final Triggering.Parts parts;
  private final SignalFollower follower;
  private final TriggerEstimator estimator;
  private final Steering steering;
  private final Schedule schedule;
  private final Gate gate;
  private final PulseSlot slot;
  private final double maxAgeSamples;

  /** The next opportunity, if {@link #inSight}; it is {@link #ripe} once its sample has come. */
  private final Decision next = new Decision();

  private boolean inSight;
  private boolean ripe;
  private boolean posted;
  private @Nullable Veto gatesVeto;
  private @Nullable Veto lastWithheld;
  private Veto whyUnsent = Veto.MISSED;
  private double notBefore;
  private double leadRadians;
  private boolean wasAbove = true;
  private long announcedAtPost;
  private long newest = -1;
  private long newestOfLastRead = -1;

  Planner(Triggering.Parts parts, SignalFollower follower, Steering steering) {
    this.parts = parts;
    this.follower = follower;
    this.steering = steering;
    schedule = steering.schedule();
    estimator = follower.estimator();
    gate = parts.gate();
    slot = parts.slot();
    maxAgeSamples = parts.plan().maxAge().toNanos() / 1e9 * parts.rateHz();
  }

  /** Takes the next frame that enters the pipeline. */
  public void onFrame(long sample, Frame input) {
    newest = sample;
    settlePlan();
    boolean isEstimated = follower.push(sample, input);
    double now = (double) sample + parts.frontDelaySamples();
    boolean hasRisen = hasMssRisen();
    if (posted || !steering.advanceTo(now / parts.rateHz(), gate.isArmed()) || !isEstimated) {
      inSight = false;
      ripe = false;
    } else if (Double.isNaN(schedule.targetDegrees())) {
      awaitCue(now, hasRisen);
    } else {
      awaitPhase(now);
    }
  }

  /** Plans on the newest sample. {@code nowNanos} is by the pulse thread's clock. */
  public void onReadEnd(ReadStamp stamp, long nowNanos) {
    double now = (double) newest + parts.frontDelaySamples();
    double horizon =
        parts.inSignalTime()
            ? 1
            : READS_AHEAD * (double) (newest - newestOfLastRead)
                + READ_JITTER_SECONDS * parts.rateHz();
    newestOfLastRead = newest;
    gate.vouchForTime(stamp.dueNanos(now * parts.rawPerSample()), stamp.isProven());
    if (!inSight || posted || next.position >= now + horizon) {
      return;
    }
    next.dueNanos =
        stamp.dueNanos(((double) next.sample + parts.frontDelaySamples()) * parts.rawPerSample());
    next.leaveNanos = stamp.dueNanos(next.position * parts.rawPerSample());
    next.nanosPerSample = stamp.periodNanos() * parts.rawPerSample();
    next.readNanos = stamp.arrivalNanos();
    next.decidedNanos = nowNanos;
    Veto veto = veto();
    veto =
        veto == null
            ? gate.tooOld(nowNanos + Math.max(0, next.leaveNanos - nowNanos), next.dueNanos)
            : veto;
    whyUnsent = veto == null ? Veto.MISSED : veto;
    if (veto == null) {
      posted = true;
      announcedAtPost = slot.announced();
      slot.post(next);
    } else if (ripe) {
      withhold(veto);
    }
  }

  public void onBreak() {
    settlePlan();
    follower.onBreak();
    inSight = false;
    ripe = false;
  }

  /** Withdraws the plan, or learns what became of it. */
  public void settlePlan() {
    if (!posted) {
      return;
    }
    if (slot.withdraw()) {
      posted = false;
    } else if (slot.collect()) {
      posted = false;
      Veto refusal = slot.refusal();
      if (refusal == null) {
        complete();
      } else {
        withhold(refusal);
      }
    }
  }

  private void awaitPhase(double now) {
    PhaseForecast forecast = estimator.forecast();
    double speed = forecast.radiansPerSample();
    double period = Math.TAU / speed;
    double landingRadians = forecast.phaseRadians() + parts.unforecastSamples() * speed;
    double toGo = Math.toRadians(schedule.targetDegrees()) - leadRadians - landingRadians;
    toGo -= Math.TAU * Math.floor((toGo + GRACE_RADIANS) / Math.TAU);
    double earliest = Math.max(notBefore, schedule.dueSeconds() * parts.rateHz());
    double position = now + toGo / speed;
    ripe &= next.trial == schedule.trial() && next.condition == schedule.condition();
    if (ripe && position > next.position + period / 2) {
      withhold(whyUnsent);
      return;
    }
    position += period * Math.max(0, Math.ceil((earliest - position) / period));
    sight(position, landingRadians + (position - now) * speed, GRACE_RADIANS / speed);
    ripen(now);
  }

  private void awaitCue(double now, boolean hasRisen) {
    Protocol.Cue cue = parts.protocol().cue();
    boolean byGates = cue instanceof Protocol.Cue.Gates;
    double duePosition = schedule.dueSeconds() * parts.rateHz();
    boolean isCued = cue instanceof Protocol.Cue.Rule ? follower.isRuleMet() : hasRisen;
    if (byGates ? estimator.unmet() == null : isCued && now >= duePosition) {
      double position = Math.max(now, duePosition);
      PhaseForecast forecast = estimator.forecast();
      double turn = (parts.unforecastSamples() + position - now) * forecast.radiansPerSample();
      sight(position, forecast.phaseRadians() + turn, maxAgeSamples);
      ripen(now);
    } else if (byGates || !ripe) {
      inSight = false;
      ripe = false;
      lastWithheld = null;
    } else if (now - next.position > maxAgeSamples) {
      withhold(Veto.STALE);
    }
  }

  private boolean hasMssRisen() {
    SignalGates.Range range = parts.protocol().gates().mssZ();
    double zScore = estimator.mssZ();
    boolean isAbove = range == null || !(zScore < range.least());
    boolean hasRisen = isAbove && !wasAbove && !Double.isNaN(zScore);
    wasAbove = isAbove;
    return hasRisen;
  }

  private void sight(double position, double phaseRadians, double graceSamples) {
    inSight = true;
    next.sample = newest;
    next.trial = schedule.trial();
    next.block = schedule.block();
    next.condition = schedule.condition();
    next.targetDegrees = schedule.targetDegrees();
    next.amplitudeMicrovolts = estimator.forecast().amplitudeMicrovolts();
    next.confidence = estimator.confidence();
    next.position = position;
    next.phaseRadians = phaseRadians;
    next.radiansPerSample = estimator.forecast().radiansPerSample();
    next.graceSamples = graceSamples;
    gatesVeto = Veto.of(estimator.unmet());
  }

  /** No later sample can change the verdict on an opportunity that falls before the next one. */
  private void ripen(double now) {
    ripe |= next.position < now + 1;
    Veto veto = ripe ? veto() : null;
    if (veto != null) {
      withhold(veto);
    }
  }

  private @Nullable Veto veto() {
    Veto held = gate.held();
    return held == null ? gatesVeto : held;
  }

  /** A cue that stays on is one opportunity for as long as the reason stays the same. */
  @SuppressWarnings("ReferenceEquality") // Each veto is made once.
  private void withhold(Veto veto) {
    if (!Double.isNaN(next.targetDegrees) || veto != lastWithheld) {
      parts.outcomes().withhold(next, veto);
    }
    lastWithheld = veto;
    moveOn();
  }

  private void complete() {
    if (!Double.isNaN(next.targetDegrees)) {
      // The forecast moves in jumps, so some pulses are found late. The lead evens that out.
      double lateRadians = (slot.position(announcedAtPost) - next.position) * next.radiansPerSample;
      double error = next.phaseRadians + lateRadians - Math.toRadians(next.targetDegrees);
      error -= Math.TAU * Math.rint(error / Math.TAU);
      leadRadians = Math.max(0, Math.min(leadRadians + LEAD_LEARNING_RATE * error, GRACE_RADIANS));
    }
    schedule.complete(slot.position(slot.announced() - 1) / parts.rateHz());
    lastWithheld = null;
    moveOn();
  }

  private void moveOn() {
    notBefore =
        Double.isNaN(next.targetDegrees) ? 0 : next.position + Math.PI / next.radiansPerSample;
    inSight = false;
    ripe = false;
    whyUnsent = Veto.MISSED;
  }
}
