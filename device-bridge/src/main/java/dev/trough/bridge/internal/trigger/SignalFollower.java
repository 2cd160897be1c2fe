package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.reference.Montage;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.internal.trigger.TriggerEstimator;
import dev.trough.core.internal.trigger.TriggerSignal;
import dev.trough.core.signal.SignalInfo;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Takes each frame to the estimator, round the blanks, and tells the gate whether to trust it. */
final class SignalFollower {
  private final @Nullable TriggerSignal signal;
  private final TriggerEstimator estimator;
  private final Scope scope;
  private final IntFunction<@Nullable Veto> prompt;
  private final int[] members;
  private final Gate gate;
  private final SignalRing log;
  private final Frame[] logged = {new Frame(1)};
  private final TriggerSignal.Sink estimate = this::estimate;
  private final @Nullable TriggerRule rule;
  private final Blanks blanks;
  private boolean ruleMet;
  private boolean followsBreak;

  SignalFollower(
      Triggering.Parts parts,
      SignalInfo input,
      PipelineSettings settings,
      Electrodes electrodes,
      SignalRing log) {
    Protocol protocol = parts.protocol();
    double rateHz = parts.rateHz();

    this.log = log;
    gate = parts.gate();
    PipelineSettings referenced =
        protocol.laplacian() ? settings.withReference(Montage.LAPLACIAN) : settings;
    signal =
        protocol.weights().isEmpty()
            ? null
            : new TriggerSignal(input, referenced, protocol.weights());
    members = signal == null ? new int[0] : signal.electrodes();
    // The operator's word does not wait for the next sample.
    IntFunction<@Nullable Veto> lasting = electrodes::veto;
    gate.add(() -> electrodes.isAnyMarkedBad() ? firstOf(lasting) : null);
    prompt = electrodes::promptVeto;
    estimator =
        new TriggerEstimator(
            rateHz,
            protocol.band(),
            parts.aheadSamples(),
            protocol.followsPhase(),
            protocol.gates(),
            settings);
    scope = new Scope(parts, estimator);
    rule =
        protocol.cue() instanceof Protocol.Cue.Rule own
            ? own.factory().create(rateHz, own.argument())
            : null;
    blanks = new Blanks(parts);
    Blanks rawBlanks = new Blanks(parts);
    electrodes.overlook(rawSample -> rawBlanks.covers((double) rawSample / parts.rawPerSample()));
  }

  /** Returns false within a blank, where the estimator stands still. */
  boolean push(long sample, Frame input) {
    if (signal == null) {
      ruleMet = rule != null && rule.isMet(0);
      gate.vouchForSignal(null);
      return true;
    }
    Veto veto = firstOf(prompt);
    boolean blanked = blanks.covers((double) sample);
    signal.push(input, veto == null, blanked, estimate);
    veto = veto == null && !estimator.isSettled() ? Veto.SETTLING : veto;
    gate.vouchForSignal(veto == null ? Veto.of(estimator.hold().reason()) : veto);
    // The exact filter must not run across a break either.
    logged[0].set(0, followsBreak ? Float.NaN : signal.unblanked());
    followsBreak = false;
    log.write(sample, logged);
    return !blanked;
  }

  Neighbours neighbours() {
    return signal == null ? Neighbours.NONE : signal.neighbours();
  }

  TriggerView view() {
    return scope.view();
  }

  TriggerEstimator estimator() {
    return estimator;
  }

  /** What a rule of the user's own said of the latest sample. */
  boolean isRuleMet() {
    return ruleMet;
  }

  /** The signal is not continuous here. */
  void onBreak() {
    followsBreak = true;
    estimator.reset();
    if (signal != null) {
      signal.reset();
    }
  }

  private @Nullable Veto firstOf(IntFunction<@Nullable Veto> vetoes) {
    Veto veto = null;
    for (int member : members) {
      veto = veto == null ? vetoes.apply(member) : veto;
    }
    return veto;
  }

  private void estimate(float microvolts, TriggerSignal.Origin origin) {
    estimator.push(microvolts, origin);
    scope.push(microvolts, origin);
    ruleMet = rule != null && rule.isMet(microvolts);
  }
}
