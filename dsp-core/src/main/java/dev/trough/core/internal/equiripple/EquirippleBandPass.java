package dev.trough.core.internal.equiripple;

import dev.trough.core.Band;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.equiripple.ParksMcClellan.Target;
import java.util.Arrays;
import java.util.List;

/**
 * A Parks-McClellan band-pass whose output is the band's analytic signal: an equiripple low-pass of
 * half the band's width, moved up to its centre. The real taps alone are an ordinary band-pass. The
 * filter is lengthened until it meets the ripple asked for, and is 60 dB down a sixth of the low
 * edge outside the band.
 */
public final class EquirippleBandPass {
  private static final double STOP_GAIN = 1e-3;
  private static final double TRANSITION_PER_LOW_EDGE = 1.0 / 6;
  private static final double GROWTH_PER_TRY = 1.03;
  private static final int CHECKS_PER_TAP = 8;

  private final double[] lowPass;
  private final double radiansPerSample;

  /**
   * Designs the filter, for a band that {@link #fits}.
   *
   * @param rippleDb from the lowest gain in the band to the highest
   */
  public EquirippleBandPass(Band band, double rateHz, double rippleDb) {
    if (!fits(band, rateHz)) {
      throw new IllegalArgumentException(band + " does not fit a rate of " + rateHz + " Hz");
    }
    radiansPerSample = 2 * Math.PI * band.centreHz() / rateHz;
    double ratio = Math.pow(10, rippleDb / 20);
    // The real taps also pass the stop band's image, which takes its share of the ripple.
    double allowed = (ratio - 1) / (ratio + 1);
    double stopGain = Math.min(STOP_GAIN, allowed / 4);
    double passError = allowed - stopGain;
    double passEdge = band.widthHz() / 2 / rateHz;
    double transition = transitionHz(band) / rateHz;
    List<Target> targets =
        List.of(
            new Target(0, passEdge, 1, 1 / passError),
            new Target(passEdge + transition, 0.5, 0, 1 / stopGain));
    lowPass = shortestMeeting(targets, kaiserLength(passError, stopGain, transition));
  }

  /** Whether the band and its transitions lie between 0 and half the rate. */
  public static boolean fits(Band band, double rateHz) {
    return band.lowHz() > 0 && band.highHz() + transitionHz(band) <= rateHz / 2;
  }

  public ComplexTaps taps() {
    return new ComplexTaps(shifted(0), shifted(Math.PI / 2));
  }

  private double[] shifted(double lagRadians) {
    int middle = lowPass.length / 2;
    double[] taps = new double[lowPass.length];
    Arrays.setAll(
        taps, tap -> 2 * lowPass[tap] * Math.cos((tap - middle) * radiansPerSample - lagRadians));
    return taps;
  }

  private static double transitionHz(Band band) {
    return band.lowHz() * TRANSITION_PER_LOW_EDGE;
  }

  /** Kaiser's estimate for equiripple filters, which tends to fall a little short. */
  private static double kaiserLength(double passError, double stopGain, double transition) {
    return (-10 * Math.log10(passError * stopGain) - 13) / (14.6 * transition) + 1;
  }

  private static double[] shortestMeeting(List<Target> targets, double estimate) {
    for (double length = estimate; length < 2 * estimate + 8; length *= GROWTH_PER_TRY) {
      double[] taps = ParksMcClellan.design(Math.max(3, (int) length | 1), targets);
      if (targets.stream().allMatch(target -> meets(taps, target))) {
        return taps;
      }
    }
    throw new IllegalStateException("the Remez exchange did not settle for " + targets);
  }

  private static boolean meets(double[] taps, Target target) {
    double width = target.to() - target.from();
    int steps = (int) Math.ceil(2 * width * CHECKS_PER_TAP * taps.length);
    for (int step = 0; step <= steps; step++) {
      double error = FirDesign.gain(taps, target.from() + width * step / steps) - target.gain();
      if (!(Math.abs(error) * target.weight() <= 1)) {
        return false;
      }
    }
    return true;
  }
}
