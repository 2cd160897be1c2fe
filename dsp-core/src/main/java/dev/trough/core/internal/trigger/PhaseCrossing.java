package dev.trough.core.internal.trigger;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.causal.LowDelayBand;

/** Met once a cycle, when the phase forecast for the moment of the stimulus reaches a target. */
final class PhaseCrossing implements Condition {
  private static final double TURN = 2 * Math.PI;

  /** A forecast that leaps further past the target has missed this cycle. */
  private static final double LATEST_RADIANS = Math.toRadians(30);

  private static final double REARM_RADIANS = Math.toRadians(90);
  private static final double LEAD_LEARNING_RATE = 0.05;

  private final LowDelayBand band;
  private final double targetRadians;
  private final double halfStepRadians;
  private double leadRadians;
  private boolean armed;

  PhaseCrossing(double rateHz, Band frequencies, double targetDegrees, int aheadSamples) {
    band = new LowDelayBand(1, rateHz, frequencies, -aheadSamples);
    targetRadians = Math.toRadians(targetDegrees);
    halfStepRadians = Math.PI * frequencies.centreHz() / rateHz;
    leadRadians = halfStepRadians;
  }

  @Override
  public boolean push(Frame microvolts, boolean settled) {
    band.push(microvolts);
    double past = band.phaseRadians(0) - targetRadians;
    past -= TURN * Math.rint(past / TURN);
    if (past < -REARM_RADIANS) {
      armed = true;
    }
    if (!armed || past < -leadRadians) {
      return false;
    }
    armed = false;
    if (past > LATEST_RADIANS + halfStepRadians) {
      return false;
    }
    // The forecast moves in jumps, so it lands past any threshold. The lead learns by how much.
    if (settled) {
      leadRadians = Math.max(0, leadRadians + LEAD_LEARNING_RATE * past);
    }
    return true;
  }

  @Override
  public void distrust() {
    band.distrust(0);
  }

  @Override
  public float confidence() {
    return band.confidence(0);
  }

  @Override
  public int spoiledSamples() {
    return band.spoiledSamples();
  }

  @Override
  public int delaySamples() {
    return band.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return band.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return band.memoryBytes();
  }

  @Override
  public void reset() {
    band.reset();
    leadRadians = halfStepRadians;
    armed = false;
  }
}
