package dev.trough.sim.amplifier;

import dev.trough.core.signal.SignalInfo;
import java.time.Duration;

/**
 * What a TMS coil over C3 adds to the EEG at each pulse: a spike that rings and dies away, and a
 * small tail as the electrodes discharge. The first sample after a pulse has the full size at any
 * rate. The other channels get unequal shares of both signs, so no reference cancels it.
 */
public final class TmsArtefact extends Cable {
  public static final double USUAL_DECAY_MILLIS = 2;

  private static final double RINGING_HZ = 220;
  private static final double TAIL_SHARE = 0.002;
  private static final double TAIL_DECAYS = 5;
  private static final double LARGEST_OTHER_SHARE = 0.8;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** Below this it is over, before the numbers turn subnormal and slow. */
  private static final double NOTHING = 1e-12;

  private final double[] microvolts;
  private final double stepReal;
  private final double stepImaginary;
  private final double tailStep;
  private double real;
  private double imaginary;
  private double tail;

  /**
   * Makes the artefact.
   *
   * @param peakMicrovolts at C3, or else on the first channel
   * @param decayMillis the spike's time constant; the tail's is five times as long
   */
  public TmsArtefact(SignalInfo info, double peakMicrovolts, double decayMillis, Duration delay) {
    super(delay);
    microvolts = new double[info.channelCount()];
    for (int channel = 0; channel < microvolts.length; channel++) {
      microvolts[channel] = LARGEST_OTHER_SHARE * peakMicrovolts * Math.cos(GOLDEN_ANGLE * channel);
    }
    microvolts[info.find("C3").orElse(0)] = peakMicrovolts;
    double decaySamples = decayMillis / 1e3 * info.rateHz();
    double radians = Math.TAU * RINGING_HZ / info.rateHz();
    stepReal = Math.exp(-1 / decaySamples) * Math.cos(radians);
    stepImaginary = Math.exp(-1 / decaySamples) * Math.sin(radians);
    tailStep = Math.exp(-1 / (TAIL_DECAYS * decaySamples));
  }

  @Override
  void onPulse(int code, SampleBlock block, int position) {
    real += 1 - TAIL_SHARE;
    tail += TAIL_SHARE;
  }

  @Override
  void addTo(float[] frame, boolean isHigh) {
    if (tail < NOTHING) {
      return;
    }
    for (int channel = 0; channel < frame.length; channel++) {
      frame[channel] += (float) (microvolts[channel] * (real + tail));
    }
    double turned = real * stepReal - imaginary * stepImaginary;
    imaginary = real * stepImaginary + imaginary * stepReal;
    real = turned;
    tail *= tailStep;
  }
}
