package dev.trough.core.internal.spikes;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import java.util.List;
import java.util.stream.Stream;

/**
 * A band's envelope with little delay: high-pass and mains notches, a shift of the band's centre to
 * 0 Hz, then a low-pass of half the band's width. A linear-phase filter would tell of a spike only
 * after a trigger could have fired on it.
 */
final class CausalEnvelope implements Stage {
  private static final int SECTIONS = 2;

  /** The group delay of a fourth-order Butterworth filter, in radians of its corner. */
  private static final double BUTTERWORTH_DELAY_RADIANS = 2.613;

  private final BiquadCascade front;
  private final BiquadCascade inPhaseLowPass;
  private final BiquadCascade quadratureLowPass;
  private final Frame inPhaseInput;
  private final Frame quadratureInput;
  private final double radiansPerSample;
  private final int delaySamples;
  private final SettlingGuard guard;

  private Frame inPhase;
  private Frame quadrature;
  private double carrierRadians;

  CausalEnvelope(int channels, double rateHz, Band band) {
    List<Biquad> highPass = Biquad.butterworthHighPass(rateHz, band.lowHz(), SECTIONS);
    front =
        new BiquadCascade(
            channels,
            Stream.concat(highPass.stream(), SpikeCriteria.mainsNotches(rateHz).stream()).toList());
    double halfWidthHz = band.widthHz() / 2;
    List<Biquad> lowPass = Biquad.butterworthLowPass(rateHz, halfWidthHz, SECTIONS);
    inPhaseLowPass = new BiquadCascade(channels, lowPass);
    quadratureLowPass = new BiquadCascade(channels, lowPass);
    inPhaseInput = new Frame(channels);
    quadratureInput = new Frame(channels);
    inPhase = inPhaseInput;
    quadrature = quadratureInput;
    radiansPerSample = 2 * Math.PI * band.centreHz() / rateHz;
    // At the band's geometric centre the high-pass delays as a low-pass at the high edge would.
    double delayCycles = BUTTERWORTH_DELAY_RADIANS / (2 * Math.PI);
    delaySamples = (int) Math.round(rateHz * delayCycles * (1 / halfWidthHz + 1 / band.highHz()));
    guard = new SettlingGuard(channels, rateHz, front.warmUpSamples());
    reset();
  }

  void push(Frame microvolts) {
    guard.push(microvolts);
    Frame filtered = front.push(microvolts);
    float cosine = (float) (2 * Math.cos(carrierRadians));
    float sine = (float) (2 * Math.sin(carrierRadians));
    carrierRadians += radiansPerSample;
    carrierRadians -= carrierRadians > Math.PI ? 2 * Math.PI : 0;
    for (int channel = 0; channel < filtered.channels(); channel++) {
      float value = filtered.get(channel);
      inPhaseInput.set(channel, value * cosine);
      quadratureInput.set(channel, value * sine);
    }
    inPhase = inPhaseLowPass.push(inPhaseInput);
    quadrature = quadratureLowPass.push(quadratureInput);
  }

  /** In µV; NaN while the channel is flat or lost, and until its filters have settled again. */
  double of(int channel) {
    double real = inPhase.get(channel);
    double imaginary = quadrature.get(channel);
    return guard.isSettled(channel) ? Math.sqrt(real * real + imaginary * imaginary) : Double.NaN;
  }

  @Override
  public int delaySamples() {
    return delaySamples;
  }

  @Override
  public int warmUpSamples() {
    return front.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return front.memoryBytes()
        + 2 * (inPhaseLowPass.memoryBytes() + inPhaseInput.memoryBytes())
        + guard.memoryBytes();
  }

  @Override
  public void reset() {
    front.reset();
    inPhaseLowPass.reset();
    quadratureLowPass.reset();
    carrierRadians = 0;
    guard.reset();
  }
}
