package dev.trough.core.internal.causal;

import dev.trough.core.Frame;
import dev.trough.core.internal.mss.MssEstimator;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.simd.Arithmetic;

/**
 * The MSS within a delay budget, from 0 up: the expected gamma power times the expected weight. A
 * forecast shrinks towards zero where it knows little, so its own power and phase would serve less
 * well.
 */
public final class LowDelayMss implements MssEstimator {
  /** Bursts raise the recent error above what usually follows them. */
  private static final float SHARE_OF_ERROR = 0.75f;

  private final int channels;
  private final LowDelayBand deltaBand;
  private final LowDelayBand gammaBand;
  private final ExpectedWeight expectedWeight;
  private final Arithmetic math;
  private final Frame weight;
  private final Frame gammaPower;
  private final Frame mss;
  private final Frame deltaPhase;
  private final Frame delta;
  private final Frame gamma;
  private final Frame confidence;

  public LowDelayMss(int channels, double rateHz, MssModel model, int delaySamples) {
    this.channels = channels;
    deltaBand = new LowDelayBand(channels, rateHz, model.delta(), delaySamples);
    gammaBand = new LowDelayBand(channels, rateHz, model.gamma(), delaySamples);
    expectedWeight = new ExpectedWeight(model::weight);
    weight = new Frame(channels);
    gammaPower = new Frame(channels);
    mss = new Frame(channels);
    math = new Arithmetic(mss.memoryBytes());
    deltaPhase = new Frame(channels);
    delta = new Frame(channels);
    gamma = new Frame(channels);
    confidence = new Frame(channels);
  }

  @Override
  public void push(Frame microvolts) {
    boolean newDelta = deltaBand.push(microvolts);
    boolean newGamma = gammaBand.push(microvolts);
    if (newDelta) {
      findWeight();
    }
    if (newGamma) {
      findPower();
    }
    if (newDelta || newGamma) {
      math.fill(0, mss.address());
      math.addDot(weight.address(), gammaPower.address(), 1, mss.address());
    }
  }

  private void findWeight() {
    for (int channel = 0; channel < channels; channel++) {
      float errorShare = deltaBand.errorShare(channel);
      weight.set(
          channel,
          expectedWeight.of(deltaBand.real(channel), deltaBand.imaginary(channel), errorShare));
    }
  }

  private void findPower() {
    for (int channel = 0; channel < channels; channel++) {
      float unseenPower =
          SHARE_OF_ERROR * gammaBand.trust(channel) * gammaBand.errorVariance(channel);
      gammaPower.set(channel, gammaBand.power(channel) + unseenPower);
    }
  }

  @Override
  public void distrust(int channel) {
    deltaBand.distrust(channel);
    gammaBand.distrust(channel);
  }

  @Override
  public Frame mss() {
    return mss;
  }

  @Override
  public Frame deltaPhase() {
    for (int channel = 0; channel < channels; channel++) {
      deltaPhase.set(channel, deltaBand.phaseRadians(channel));
    }
    return deltaPhase;
  }

  @Override
  public Frame gammaPower() {
    return gammaPower;
  }

  @Override
  public Frame delta() {
    deltaBand.readWave(delta);
    return delta;
  }

  @Override
  public Frame gamma() {
    gammaBand.readWave(gamma);
    return gamma;
  }

  @Override
  public Frame phaseConfidence() {
    for (int channel = 0; channel < channels; channel++) {
      confidence.set(channel, deltaBand.confidence(channel));
    }
    return confidence;
  }

  @Override
  public int delaySamples() {
    return deltaBand.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return Math.max(deltaBand.warmUpSamples(), gammaBand.warmUpSamples());
  }

  @Override
  public int spoiledSamples() {
    return Math.max(deltaBand.spoiledSamples(), gammaBand.spoiledSamples());
  }

  @Override
  public long memoryBytes() {
    long frames = 7L * mss.memoryBytes();
    return deltaBand.memoryBytes()
        + gammaBand.memoryBytes()
        + expectedWeight.memoryBytes()
        + frames;
  }

  @Override
  public void reset() {
    deltaBand.reset();
    gammaBand.reset();
  }
}
