package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.ring.ReadStamp;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The closed loop of one run: planner, gate, pulse thread and log, wired together. */
public final class Triggering {
  public static final String LATE_COUNTER = "triggersLate";
  public static final String OVERLONG_COUNTER = "triggersOverlong";

  private static final double LOWEST_RATE_HZ = 49.5;
  private static final double HIGHEST_BAND_SHARE = 0.4;
  private static final double LOG_SECONDS = 20;
  private static final double NANOS_PER_SECOND = 1e9;

  /** Data this far behind is described by its lateness. */
  private static final long NOTABLY_LATE_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

  /**
   * What the loop is built round.
   *
   * @param input what enters the pipeline: the amplifier's signal, or that of a front stage
   * @param frontDelaySeconds how long that stage holds a sample back
   * @param filterDelay that of the amplifier
   * @param inSignalTime whether there is no wire and no host time: each sample is a read of its own
   */
  public record Setting(
      TriggerPlan plan,
      Experiment experiment,
      SignalInfo raw,
      SignalInfo input,
      PipelineSettings settings,
      double frontDelaySeconds,
      Duration filterDelay,
      boolean inSignalTime) {
    public Protocol protocol() {
      return experiment.protocol();
    }
  }

  /** What its pieces share. Samples are the pipeline's. */
  record Parts(
      Setting setting, Gate gate, PulseSlot slot, Outcomes outcomes, double landingSamples) {
    TriggerPlan plan() {
      return setting.plan();
    }

    Protocol protocol() {
      return setting.protocol();
    }

    double rateHz() {
      return setting.input().rateHz();
    }

    double rawPerSample() {
      return setting.raw().rateHz() / rateHz();
    }

    double frontDelaySamples() {
      return setting.frontDelaySeconds() * rateHz();
    }

    boolean inSignalTime() {
      return setting.inSignalTime();
    }

    boolean isDryRun() {
      return inSignalTime() || plan().output().isEmpty();
    }

    /** From the newest sample to a stimulus sent on it, as far as the estimator forecasts. */
    int aheadSamples() {
      return (int) Math.round(frontDelaySamples() + landingSamples);
    }

    /** The fraction of a sample that remains. */
    double unforecastSamples() {
      return frontDelaySamples() + landingSamples - aheadSamples();
    }
  }

  private final Parts parts;
  private final HostClock clock;
  private final Steering steering;
  private final SignalFollower follower;
  private final Planner planner;
  private final OutputLine line;
  private final PulseAgent pulses;
  private final TriggerLog log;
  private final ReadStamp signalTime = new ReadStamp();

  /** How much signal the last read brought. Data ages by as much as a matter of course. */
  private volatile long readNanos;

  /** The output is opened by the caller. */
  public Triggering(
      Setting setting,
      TriggerOutput output,
      Electrodes electrodes,
      MarkerWriter markers,
      RunContext context) {
    TriggerPlan plan = setting.plan();
    double rateHz = setting.input().rateHz();
    requireRate(rateHz, setting.protocol().band());
    double landingSamples =
        plan.latency().plus(setting.filterDelay()).toNanos() / NANOS_PER_SECOND * rateHz;
    parts =
        new Parts(
            setting,
            new Gate(plan),
            new PulseSlot(),
            new Outcomes(context.counters()),
            landingSamples);
    clock = setting.inSignalTime() ? HostClock.frozen() : context.clock();
    SignalRing signal =
        new SignalRing(
            1, Math.round(LOG_SECONDS * rateHz), context.counters().named("truePhaseDrops"));
    follower = new SignalFollower(parts, setting.input(), setting.settings(), electrodes, signal);
    steering = new Steering(setting.experiment());
    parts.gate().add(steering::veto);
    planner = new Planner(parts, follower, steering);
    line = new OutputLine(output, plan.pulse(), context);
    parts.gate().add(line::veto);
    pulses = new PulseAgent(parts, line, markers, clock);
    log = new TriggerLog(parts, signal);
  }

  /** Takes the next frame that enters the pipeline, on the sample thread. */
  public void onFrame(long sample, Frame input) {
    planner.onFrame(sample, input);
    if (parts.inSignalTime()) {
      double now = (double) sample + parts.frontDelaySamples();
      double periodNanos = NANOS_PER_SECOND / parts.rateHz();
      long nowNanos = Math.round(now * periodNanos);
      double rawPeriodNanos = periodNanos / parts.rawPerSample();
      clock.advance(nowNanos - clock.nanos());
      planner.onReadEnd(signalTime.set(0, nowNanos, 0, rawPeriodNanos, true), nowNanos);
      pulseUntil(Math.round((now + 1) * periodNanos));
    }
  }

  public void onReadEnd(ReadStamp stamp) {
    if (!parts.inSignalTime()) {
      long lastDueNanos = parts.gate().newestDueNanos();
      planner.onReadEnd(stamp, clock.nanos());
      readNanos = Math.clamp(parts.gate().newestDueNanos() - lastDueNanos, 0, NOTABLY_LATE_NANOS);
    }
  }

  public void onBreak() {
    planner.onBreak();
  }

  /** Books the last plan's result. */
  public void onEnd() {
    planner.settlePlan();
    if (parts.inSignalTime()) {
      parts.gate().close();
      pulseUntil(clock.nanos() + TimeUnit.SECONDS.toNanos(1));
    }
  }

  /** Does the pulse thread's work up to this time, on a frozen clock. */
  public void pulseUntil(long endNanos) {
    for (long waitNanos = pulses.step();
        waitNanos <= endNanos - clock.nanos();
        waitNanos = pulses.step()) {
      clock.advance(waitNanos);
    }
  }

  public Steering steering() {
    return steering;
  }

  public Gate gate() {
    return parts.gate();
  }

  public boolean isInSignalTime() {
    return parts.inSignalTime();
  }

  public PulseAgent pulses() {
    return pulses;
  }

  public OutputLine line() {
    return line;
  }

  public TriggerLog log() {
    return log;
  }

  public void onPlan(Runnable wakePulseThread) {
    parts.slot().onPost(wakePulseThread);
  }

  /** Closes the gate for good. */
  public void stop() {
    parts.gate().close();
  }

  /** Returns whether that changed anything. */
  public synchronized boolean setArmed(boolean armed) {
    boolean changes = armed != parts.gate().isArmed();
    parts.gate().setArmed(armed);
    return changes;
  }

  /** Whether a pulse has passed the gate, and not yet reached the wire. */
  public boolean isSending() {
    return pulses.isSending();
  }

  public boolean isPulsing() {
    return !parts.inSignalTime() && pulses.isBusy();
  }

  /** Those of the trigger signal, if it is a Laplacian. */
  public Neighbours neighbours() {
    return follower.neighbours();
  }

  public TriggerView view() {
    return follower.view();
  }

  public Health.Triggers health() {
    Gate gate = parts.gate();
    Veto veto = gate.held();
    long nowNanos = clock.nanos();
    long lateNanos = nowNanos - gate.newestDueNanos();
    if (veto == null && !parts.inSignalTime()) {
      veto = gate.tooOld(nowNanos - Math.clamp(lateNanos, 0, readNanos), gate.newestDueNanos());
    }
    String words = veto == null ? "" : veto.words();
    if (Veto.STALE.equals(veto) && lateNanos > NOTABLY_LATE_NANOS) {
      words = String.format(Locale.ROOT, "data is %.1f s late", lateNanos / NANOS_PER_SECOND);
    }
    return new Health.Triggers(
        parts.protocol().name(),
        parts.isDryRun(),
        gate.isArmed(),
        words,
        veto != null && veto.needsOperator(),
        parts.outcomes().fired(),
        log.phases(),
        steering.progress());
  }

  private static void requireRate(double rateHz, Band band) {
    if (rateHz < LOWEST_RATE_HZ) {
      throw new BadInputException(
          "the sample rate is " + Ranges.plain(rateHz) + " Hz; triggers need 50 Hz or more");
    }
    if (band.lowHz() <= 0 || band.highHz() > HIGHEST_BAND_SHARE * rateHz) {
      throw new BadInputException(
          "the trigger band must lie above 0 and up to %s Hz at this rate; choose another"
              .formatted(Ranges.plain(HIGHEST_BAND_SHARE * rateHz)));
    }
  }
}
