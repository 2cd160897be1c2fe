package dev.trough.core.internal.spectral;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import java.util.Locale;

/** What the live and the whole-recording exponent have in common. */
public final class ExponentMethod {
  public static final int TAPERS = 5;
  public static final double TIME_BANDWIDTH = 3;

  /** Slower power would leak through the tapers and flatten steep spectra. */
  public static final double HIGH_PASS_HZ = 3;

  private static final Band PUBLISHED_RANGE = new Band(10, 100);
  private static final double HIGHEST_SHARE_OF_RATE = 1 / 3.0;
  private static final double ANTI_ALIAS_SHARE_OF_RATE = 0.4;
  private static final double NARROWEST_RATIO = 1.5;

  private ExponentMethod() {}

  /** The published 10 to 100 Hz, narrowed to what this rate and pass band can support. */
  public static Band defaultRange(double rateHz, Band passBand) {
    double highHz = Math.floor(Math.min(PUBLISHED_RANGE.highHz(), trustedUpToHz(rateHz, passBand)));
    double lowHz = Math.clamp(highHz / 2, 2 * HIGH_PASS_HZ, PUBLISHED_RANGE.lowHz());
    lowHz = Math.max(lowHz, 2 * passBand.lowHz());
    if (highHz < NARROWEST_RATIO * lowHz) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%.4g to %.4g Hz is too little of the spectrum for an exponent;"
                  + " use a recording with a wider pass band or a higher rate",
              passBand.lowHz(),
              Math.min(passBand.highHz(), rateHz / 2)));
    }
    return new Band(lowHz, highHz);
  }

  /**
   * Coarse-graining at one frequency also reads the spectrum at twice that frequency. A low-pass
   * filter therefore bends it from half its edge on, and aliasing from a third of the rate on.
   */
  public static double trustedUpToHz(double rateHz, Band passBand) {
    boolean lowPassed = passBand.highHz() < ANTI_ALIAS_SHARE_OF_RATE * rateHz;
    return lowPassed ? passBand.highHz() / 2 : HIGHEST_SHARE_OF_RATE * rateHz;
  }

  /** Refuses a range that reaches beyond the pass band or the Nyquist frequency. */
  public static void checkRange(Band range, double rateHz, Band passBand) {
    double highestHz = Math.min(passBand.highHz(), rateHz / 2);
    if (range.highHz() > highestHz || range.lowHz() < passBand.lowHz() || range.lowHz() == 0) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "a fit over %.4g to %.4g Hz leaves the recording's pass band;"
                  + " choose a range above %.4g and up to %.4g Hz",
              range.lowHz(),
              range.highHz(),
              passBand.lowHz(),
              highestHz));
    }
  }
}
