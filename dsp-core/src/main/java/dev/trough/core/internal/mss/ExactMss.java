package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.internal.multirate.AnalyticBand;
import dev.trough.core.internal.multirate.BandPair;

/** The MSS from zero-phase filters, at the price of their delay. Outputs are computed on demand. */
public final class ExactMss implements MssEstimator {
  private static final int OUTPUT_FRAMES = 4;

  private final BandPair bands;
  private final AnalyticBand delta;
  private final AnalyticBand gamma;
  private final PhaseWeighting weighting;
  private final Frame mss;
  private final Frame phase;
  private final Frame power;
  private final Frame certainty;
  private boolean hasMss;
  private boolean hasPhase;
  private boolean hasPower;

  /** With a {@code mainsHz} above 0, both filters also have zero-phase notches. */
  public ExactMss(int channels, double rateHz, MssModel model, double mainsHz) {
    bands = new BandPair(channels, rateHz, model.delta(), model.gamma(), mainsHz);
    delta = bands.slow();
    gamma = bands.fast();
    weighting = new PhaseWeighting(model);
    mss = new Frame(channels);
    phase = new Frame(channels);
    power = new Frame(channels);
    certainty = new Frame(channels);
    certainty.fill(1);
  }

  @Override
  public void push(Frame microvolts) {
    bands.push(microvolts);
    forgetOutputs();
  }

  @Override
  public Frame mss() {
    if (!hasMss) {
      weighting.apply(delta.real(), delta.imaginary(), gammaPower(), mss);
      hasMss = true;
    }
    return mss;
  }

  @Override
  public Frame deltaPhase() {
    if (!hasPhase) {
      Polar.phase(delta.real(), delta.imaginary(), phase);
      hasPhase = true;
    }
    return phase;
  }

  @Override
  public Frame gammaPower() {
    if (!hasPower) {
      Polar.power(gamma.real(), gamma.imaginary(), power);
      hasPower = true;
    }
    return power;
  }

  @Override
  public Frame delta() {
    return delta.real();
  }

  @Override
  public Frame gamma() {
    return gamma.real();
  }

  @Override
  public Frame phaseConfidence() {
    return certainty;
  }

  @Override
  public int delaySamples() {
    return bands.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return bands.warmUpSamples();
  }

  /** Fixed filters learn nothing, so a stand-in does no lasting harm. */
  @Override
  public void distrust(int channel) {}

  @Override
  public int spoiledSamples() {
    return warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return bands.memoryBytes() + (long) OUTPUT_FRAMES * mss.memoryBytes();
  }

  @Override
  public void reset() {
    bands.reset();
    forgetOutputs();
  }

  private void forgetOutputs() {
    hasMss = false;
    hasPhase = false;
    hasPower = false;
  }
}
