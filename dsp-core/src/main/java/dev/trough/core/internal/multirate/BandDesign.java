package dev.trough.core.internal.multirate;

import dev.trough.core.BadInputException;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.filter.Lagrange;

/** Lays out one band: its complex FIR at the working rate, and the way back to the input rate. */
final class BandDesign {
  /** A fast band fills more of its working rate, so it needs the longer interpolator. */
  private static final int POWER_POINTS = 6;

  private static final int PHASE_POINTS = 4;

  /** The FIR's outputs are this many times as frequent as the band's top edge, or more. */
  private static final double OUTPUT_OVERSAMPLING = 2.3;

  /** In reaches of the defining band-pass: the Hilbert transform spreads it to both sides. */
  private static final double POWER_REACH = 1.05;

  /** A slow band's transform dies away slowly. Looking back is free; looking ahead is delay. */
  private static final double PHASE_REACH_BACK = 1.75;

  private static final double PHASE_REACH_AHEAD = 1.4;
  private static final int MAX_TAPS = 4096;

  private final BandTarget target;
  private final Descent descent;
  private final double backSamples;
  private final double aheadSamples;
  private final int stride;
  private final int points;

  private BandDesign(
      BandTarget target, Descent descent, double back, double ahead, int stride, int points) {
    this.points = points;
    this.target = target;
    this.descent = descent;
    this.stride = stride;
    backSamples = Math.max(back * target.reachSamples(), target.notchReachSamples());
    aheadSamples = Math.max(ahead * target.reachSamples(), target.notchReachSamples());
    if ((backSamples + aheadSamples) / descent.factor() > MAX_TAPS) {
      throw new BadInputException(
          "the band "
              + target.band().lowHz()
              + " to "
              + target.band().highHz()
              + " Hz needs too long a filter; move its edges away from 0 Hz and from half the"
              + " rate");
    }
  }

  static BandDesign forPower(BandTarget target, Descent descent) {
    int stride = (int) Math.max(1, descent.rateHz() / (OUTPUT_OVERSAMPLING * target.topHz()));
    return new BandDesign(target, descent, POWER_REACH, POWER_REACH, stride, POWER_POINTS);
  }

  static BandDesign forPhase(BandTarget target, Descent descent) {
    return new BandDesign(target, descent, PHASE_REACH_BACK, PHASE_REACH_AHEAD, 1, PHASE_POINTS);
  }

  /** The FIR is evaluated on every stride-th of its inputs. */
  int stride() {
    return stride;
  }

  int leastDelaySamples() {
    return (int) Math.ceil(aheadSamples) + fixedDelaySamples();
  }

  /** How many pushes after an input the output still depends on it. */
  int spanSamples(int delaySamples) {
    return 2 * fixedDelaySamples() + (oldestAge(delaySamples) + 1) * descent.factor();
  }

  /** The age, at the working rate, of the newest input that the FIR weighs. */
  int newestAge(int delaySamples) {
    return (int) ((delaySamples - fixedDelaySamples() - aheadSamples) / descent.factor());
  }

  ComplexTaps taps(int delaySamples) {
    int newest = newestAge(delaySamples);
    double centre = (delaySamples - fixedDelaySamples()) / (double) descent.factor() - newest;
    return ResponseFit.taps(target, descent, oldestAge(delaySamples) - newest + 1, centre);
  }

  /**
   * For each input sample between two FIR outputs, the complex taps over the real and imaginary
   * rows of the latest outputs. They are Lagrange's, shifted up to the band's centre.
   */
  float[][] interpolationTaps() {
    int period = periodSamples();
    double radiansPerOutput =
        2 * Math.PI * target.band().centreHz() * period / descent.inputRateHz();
    float[][] phases = new float[period][];
    for (int phase = 0; phase < period; phase++) {
      double wantedAge = points / 2.0 - (double) phase / period;
      double[] weights = new double[points];
      Lagrange.fill(weights, 1 - (double) phase / period);
      double[] real = new double[2 * points];
      double[] imaginary = new double[real.length];
      for (int age = 0; age < points; age++) {
        real[2 * age] = weights[age] * Math.cos(radiansPerOutput * (age - wantedAge));
        imaginary[2 * age] = weights[age] * Math.sin(radiansPerOutput * (age - wantedAge));
        real[2 * age + 1] = -imaginary[2 * age];
        imaginary[2 * age + 1] = real[2 * age];
      }
      phases[phase] = Convolution.interleaved(real, imaginary);
    }
    return phases;
  }

  private int oldestAge(int delaySamples) {
    return (int) ((delaySamples - fixedDelaySamples() + backSamples) / descent.factor());
  }

  private int periodSamples() {
    return stride * descent.factor();
  }

  private int fixedDelaySamples() {
    return descent.delaySamples() + points / 2 * periodSamples();
  }
}
