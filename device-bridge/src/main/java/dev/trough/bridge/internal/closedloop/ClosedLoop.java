package dev.trough.bridge.internal.closedloop;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Counters;
import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.MadeUpEeg;
import dev.trough.bridge.internal.live.MarkerWriter;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.live.TriggerHold;
import dev.trough.bridge.internal.ring.SignalReader;
import dev.trough.core.internal.trigger.TriggerDetector;
import dev.trough.core.internal.trigger.TriggerSettings;
import dev.trough.core.internal.trigger.Verdict;
import dev.trough.core.signal.Marker;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Turns a rule's verdicts into pulses and markers. The core's detector knows of warm-up, gaps and
 * bad samples; this class adds what only the outside knows: the age of the data, the holds and the
 * state of the line. Each time the rule is met, exactly one counter says what came of it.
 */
public final class ClosedLoop {
  public static final String STALE_COUNTER = "triggersStale";

  private static final int REHEARSED_SECONDS = 10;
  private static final int REHEARSED_PER_MINUTE = 5;
  private static final int REHEARSED_REFRACTORY_MILLIS = 500;
  private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final TriggerPlan plan;
  private final double rateHz;
  private final TriggerDetector realDetector;
  private final TriggerDetector standInDetector;
  private final Reopener reopener;
  private final PulseLine line;
  private final TruePhase truePhase;
  private final MarkerWriter markers;
  private final HostClock clock;
  private final String description;
  private final long maxAgeNanos;
  private final Map<Verdict, AtomicCounter> outcomes = new EnumMap<>(Verdict.class);
  private final AtomicCounter staleCount;
  private final AtomicCounter failedCount;
  private TriggerDetector detector;
  private TriggerHold[] holds = {};
  private volatile boolean stale;
  private volatile boolean settled;

  /** The output is open already. */
  public ClosedLoop(
      TriggerPlan plan,
      double rateHz,
      Function<TriggerSettings, TriggerDetector> detectors,
      TriggerOutput output,
      MarkerWriter markers,
      RunContext context) {
    this.plan = plan;
    this.rateHz = rateHz;
    this.markers = markers;
    TriggerSettings settings = plan.settings();
    clock = context.clock();
    description = plan.markerDescription();
    maxAgeNanos = plan.maxAge().toNanos();
    realDetector = detectors.apply(settings);
    standInDetector = detectors.apply(quickToRefuse(settings));
    detector = realDetector;
    Runnable reopen =
        () -> {
          output.close();
          output.open(plan.pulse());
        };
    reopener = context.reopener("trigger output", Count.TRIGGER_RECONNECTS, reopen);
    line = new PulseLine(output, reopener, clock, plan.code(), plan.pulse());
    long landingSamples = Math.round(settings.rigLatencyMillis() / 1e3 * rateHz);
    truePhase = new TruePhase(rateHz, settings.band(), description, landingSamples);
    Counters counters = context.counters();
    outcomes.put(Verdict.FIRE, counters.get(Count.TRIGGERS));
    outcomes.put(Verdict.UNSETTLED, counters.named("triggersUnsettled"));
    outcomes.put(Verdict.HELD, counters.named("triggersHeld"));
    outcomes.put(Verdict.LOW_CONFIDENCE, counters.named("triggersLowConfidence"));
    outcomes.put(Verdict.REFRACTORY, counters.named("triggersRefractory"));
    outcomes.put(Verdict.RATE_CEILING, counters.named("triggersOverRate"));
    staleCount = counters.named(STALE_COUNTER);
    failedCount = counters.named("triggersFailed");
  }

  public void obey(List<TriggerHold> allHolds) {
    holds = allHolds.toArray(TriggerHold[]::new);
  }

  /**
   * Decides on the trigger channel's next conditioned sample, and fires if it may.
   *
   * @param dueNanos when the sample would have arrived if nothing had held it up
   */
  public void decide(long sample, float microvolts, boolean measured, long dueNanos) {
    long nowNanos = clock.nanos();
    boolean tooOld = nowNanos - dueNanos > maxAgeNanos;
    boolean permitted = !tooOld && !isHeld() && !line.isBusy(nowNanos);
    Verdict verdict = detector.push(microvolts, measured, permitted);
    if (verdict == Verdict.FIRE) {
      fire(sample);
    } else if (verdict == Verdict.HELD && tooOld) {
      staleCount.incrementRelease();
    } else if (verdict != Verdict.NOT_MET) {
      count(verdict);
    }
    stale = tooOld;
    settled = detector.isSettled();
  }

  private void fire(long sample) {
    if (line.fire()) {
      markers.mark(sample, 1, RunMarkers.TRIGGER_TYPE, description, Marker.ALL_CHANNELS);
      count(Verdict.FIRE);
    } else {
      failedCount.incrementRelease();
    }
  }

  private void count(Verdict verdict) {
    Objects.requireNonNull(outcomes.get(verdict)).incrementRelease();
  }

  private boolean isHeld() {
    boolean held = false;
    for (TriggerHold hold : holds) {
      held |= hold.isHeld();
    }
    return held;
  }

  /** Mutes the line until {@link #reset}, and meets the rule in every way. The clock is frozen. */
  public void rehearse(int round) {
    detector = standInDetector;
    detector.reset();
    TriggerHold[] realHolds = holds;
    TriggerHold hold = new TriggerHold("rehearsal");
    holds = new TriggerHold[] {hold};
    MadeUpEeg eeg = new MadeUpEeg(rateHz, plan.settings().band().centreHz(), round);
    long samplesPerSecond = Math.round(rateHz);
    long sample = 0;
    for (int second = 0; second < REHEARSED_SECONDS; second++) {
      line.mute(round + second);
      hold.set(second == REHEARSED_SECONDS - 3);
      long ageNanos = second == REHEARSED_SECONDS - 2 ? maxAgeNanos + 1 : 0;
      for (long within = 0; within < samplesPerSecond; within++) {
        clock.advance(SECOND_NANOS / samplesPerSecond);
        boolean measured = second < REHEARSED_SECONDS - 1 || within > 0;
        decide(sample++, eeg.next(), measured, clock.nanos() - ageNanos);
        line.endMutedPulse();
      }
    }
    holds = realHolds;
    detector = realDetector;
  }

  /** Returns to the freshly built condition, with the output connected. */
  public void reset() {
    detector.reset();
    line.reset();
    settled = false;
    stale = false;
  }

  /** Ends the pulses. It needs a thread of its own, and does its own waiting. */
  public Agent pulseTimer() {
    return line;
  }

  public Agent reopener() {
    return reopener;
  }

  /** Takes the trigger channel's conditioned samples and the markers, to score the triggers. */
  public SignalReader scorer() {
    return truePhase;
  }

  public Health.Triggers health(boolean armed, boolean streaming) {
    long fired = Objects.requireNonNull(outcomes.get(Verdict.FIRE)).get();
    String why = whyHeld(streaming);
    boolean fault = why.equals("output lost") || why.equals("recorder failed");
    return new Health.Triggers(
        plan.rule(), plan.dryRun(), armed, why, fault, fired, truePhase.phases());
  }

  private String whyHeld(boolean streaming) {
    for (TriggerHold hold : holds) {
      if (hold.isHeld()) {
        return hold.reason();
      }
    }
    if (reopener.isDown()) {
      return "output lost";
    }
    if (!streaming) {
      return "no data";
    }
    if (!settled) {
      return "settling";
    }
    return stale ? "stale data" : "";
  }

  private static TriggerSettings quickToRefuse(TriggerSettings settings) {
    return new TriggerSettings(
        settings.rule(),
        settings.band(),
        TriggerSettings.DEFAULT_CONFIDENCE,
        REHEARSED_REFRACTORY_MILLIS,
        REHEARSED_PER_MINUTE,
        settings.rigLatencyMillis());
  }
}
