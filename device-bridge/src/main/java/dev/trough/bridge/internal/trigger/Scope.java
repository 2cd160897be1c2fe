package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.run.TriggerView;
import dev.trough.core.internal.trigger.Criterion;
import dev.trough.core.internal.trigger.PhaseForecast;
import dev.trough.core.internal.trigger.SignalGates;
import dev.trough.core.internal.trigger.TriggerEstimator;
import dev.trough.core.internal.trigger.TriggerSignal;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps what a {@link TriggerView} shows. The sample thread writes and any other reads, with no
 * lock: a gate's figures may be a point newer than the trace.
 */
final class Scope {
  private static final int SHOWN_POINTS = 1000;

  /** The spare half is what the writer may fill during a reading. */
  private static final int KEPT_POINTS = 2 * SHOWN_POINTS;

  private static final double LEAST_POINTS_PER_SECOND = 50;
  private static final double POINTS_PER_CYCLE = 8;

  private static final class Reading {
    volatile double value = Double.NaN;
    volatile double least = Double.NaN;
    volatile double most = Double.NaN;
    volatile String closedBecause = SignalGates.Unmet.NO_HISTORY.words();
  }

  private final TriggerEstimator estimator;
  private final Criterion[] criteria;
  private final Reading[] readings;
  private final int samplesPerPoint;
  private final double rateHz;
  private final float[] signal = new float[KEPT_POINTS];
  private final float[] band = new float[KEPT_POINTS];
  private final float[] amplitude = new float[KEPT_POINTS];
  private final boolean[] open = new boolean[KEPT_POINTS];
  private volatile long points;
  private int samples;
  private double sum;

  Scope(Triggering.Parts parts, TriggerEstimator estimator) {
    this.estimator = estimator;
    rateHz = parts.rateHz();
    criteria = estimator.criteria().toArray(Criterion[]::new);
    readings = estimator.criteria().stream().map(_ -> new Reading()).toArray(Reading[]::new);
    double pointsPerSecond =
        Math.max(LEAST_POINTS_PER_SECOND, POINTS_PER_CYCLE * parts.protocol().band().highHz());
    samplesPerPoint = Math.max(1, (int) (rateHz / pointsPerSecond));
  }

  /** Takes each sample, after the estimator has. */
  void push(float microvolts, TriggerSignal.Origin origin) {
    sum += origin == TriggerSignal.Origin.STAND_IN ? Double.NaN : microvolts;
    if (++samples < samplesPerPoint) {
      return;
    }
    long point = points;
    int slot = (int) (point % KEPT_POINTS);
    PhaseForecast forecast = estimator.forecast();
    signal[slot] = (float) (sum / samples);
    amplitude[slot] = forecast.amplitudeMicrovolts();
    band[slot] = amplitude[slot] * (float) Math.cos(forecast.phaseRadians());
    open[slot] = estimator.isSettled() && estimator.unmet() == null;
    for (int gate = 0; gate < criteria.length; gate++) {
      SignalGates.Unmet unmet = estimator.unmet(criteria[gate]);
      readings[gate].value = criteria[gate].value();
      readings[gate].least = criteria[gate].least();
      readings[gate].most = criteria[gate].most();
      readings[gate].closedBecause = unmet == null ? "" : unmet.words();
    }
    sum = 0;
    samples = 0;
    points = point + 1;
  }

  TriggerView view() {
    long end = points;
    List<TriggerView.Point> trace = new ArrayList<>();
    for (long point = Math.max(0, end - SHOWN_POINTS); point < end; point++) {
      int slot = (int) (point % KEPT_POINTS);
      double seconds = (double) ((point + 1) * samplesPerPoint - 1) / rateHz;
      trace.add(
          new TriggerView.Point(seconds, signal[slot], band[slot], amplitude[slot], open[slot]));
    }
    List<TriggerView.GateState> gates = new ArrayList<>();
    for (Criterion gate : criteria) {
      Reading now = readings[gates.size()];
      gates.add(
          new TriggerView.GateState(
              gate.key(), gate.unit(), now.value, now.least, now.most, now.closedBecause));
    }
    return new TriggerView(trace, gates);
  }
}
