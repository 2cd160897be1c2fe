package dev.trough.core.internal.spectral;

import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;

/** What live and whole-recording phase-amplitude coupling have in common. */
public final class CouplingMethod {
  /** A window with fewer cycles of the slow rhythm gives no usable value. */
  public static final int FEWEST_CYCLES = 10;

  private static final double NARROWEST_TRANSITION_HZ = 1;
  private static final double WIDTHS_PER_TRANSITION = 6;
  private static final double HIGHEST_SHARE_OF_RATE = 0.48;
  private static final double ROUNDING_HZ = 1e-6;

  private CouplingMethod() {}

  /**
   * The core's band-pass with a steeper edge, without which a band 1 Hz wide at 30 Hz would pass 8
   * Hz.
   */
  public static double[] bandPass(double rateHz, Band band) {
    double transitionHz = Math.min(transitionHz(band), FirDesign.transitionHz(rateHz, band));
    return FirDesign.bandPass(rateHz, band, transitionHz);
  }

  /** Where a band may end and still leave its filter room. */
  public static double highestHz(double rateHz, Band passBand) {
    return Math.min(passBand.highHz(), HIGHEST_SHARE_OF_RATE * rateHz);
  }

  /** Whether the band holds both side bands of a modulation at this frequency. */
  public static boolean isWideEnough(Band amplitude, double phaseHz) {
    return amplitude.widthHz() + ROUNDING_HZ >= 2 * phaseHz;
  }

  /** Whether the band's filter keeps the slow rhythm itself out. */
  public static boolean isClearOf(Band amplitude, double phaseHz) {
    return amplitude.lowHz() - transitionHz(amplitude) + ROUNDING_HZ >= phaseHz;
  }

  private static double transitionHz(Band band) {
    return Math.max(NARROWEST_TRANSITION_HZ, band.widthHz() / WIDTHS_PER_TRANSITION);
  }
}
