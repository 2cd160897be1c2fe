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

  public static final Band PUBLISHED_RANGE = new Band(10, 100);

  /** The least ratio of a range's ends. */
  public static final double NARROWEST_RATIO = 1.5;

  private static final double HIGHEST_SHARE_OF_RATE = 1 / 3.0;
  private static final double ANTI_ALIAS_SHARE_OF_RATE = 0.4;

  /** A Butterworth filter of the fourth order takes 0.4 dB at this share of its corner. */
  private static final double FLAT_SHARE_OF_CORNER = 0.75;

  private ExponentMethod() {}

  /** What of 3 to 100 Hz this rate and these stated filters leave unbent. */
  public static Band usableBand(double rateHz, Band passBand) {
    double topHz =
        isLowPassed(rateHz, passBand)
            ? FLAT_SHARE_OF_CORNER * passBand.highHz()
            : HIGHEST_SHARE_OF_RATE * rateHz;
    return checked(
        Math.max(HIGH_PASS_HZ, 2 * passBand.lowHz()),
        Math.floor(Math.min(PUBLISHED_RANGE.highHz(), topHz)));
  }

  /** The published decade, moved down until it ends where the usable band does. */
  public static Band defaultRange(Band usable) {
    return checked(defaultLowHz(usable.lowHz(), usable.highHz()), usable.highHz());
  }

  static double defaultLowHz(double lowestHz, double highHz) {
    return Math.max(
        lowestHz, Math.rint(highHz * PUBLISHED_RANGE.lowHz() / PUBLISHED_RANGE.highHz()));
  }

  /** The published 10 to 100 Hz, narrowed to what coarse-graining can read in this pass band. */
  public static Band publishedRange(double rateHz, Band passBand) {
    double highHz = Math.floor(Math.min(PUBLISHED_RANGE.highHz(), trustedUpToHz(rateHz, passBand)));
    double lowHz = Math.clamp(highHz / 2, 2 * HIGH_PASS_HZ, PUBLISHED_RANGE.lowHz());
    return checked(Math.max(lowHz, 2 * passBand.lowHz()), highHz);
  }

  /**
   * Coarse-graining at one frequency also reads the spectrum at twice that frequency. A low-pass
   * filter therefore bends it from half its edge on, and aliasing from a third of the rate on.
   */
  public static double trustedUpToHz(double rateHz, Band passBand) {
    return isLowPassed(rateHz, passBand) ? passBand.highHz() / 2 : HIGHEST_SHARE_OF_RATE * rateHz;
  }

  /** Refuses a range that is too narrow for a slope. */
  public static Band checked(double lowHz, double highHz) {
    if (highHz < NARROWEST_RATIO * lowHz) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "its rate and filters leave too little of the spectrum for an exponent (from %.3g Hz,"
                  + " up to %.3g Hz); use a recording with a wider pass band or a higher rate",
              lowHz,
              highHz));
    }
    return new Band(lowHz, highHz);
  }

  private static boolean isLowPassed(double rateHz, Band passBand) {
    return passBand.highHz() < ANTI_ALIAS_SHARE_OF_RATE * rateHz;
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
