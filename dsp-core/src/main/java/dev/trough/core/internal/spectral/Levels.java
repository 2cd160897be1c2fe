package dev.trough.core.internal.spectral;

import java.util.Arrays;

/** What the work on spectra in dB has in common. Frequencies are in rising order. */
public final class Levels {
  /** Decibels of power for each unit of its natural logarithm. */
  public static final double DECIBELS_PER_LOG = 10 / Math.log(10);

  /** Frequencies are told apart in steps of this much of their square root: 2 Hz at 100 Hz. */
  public static final double ROOT_STEP = 0.1;

  /** How far a wide notch against mains reaches to each side. */
  static final double NOTCH_REACH_HZ = 8;

  private Levels() {}

  /** The scatter of the mean level of this many independent powers. */
  public static double noiseDecibels(double independent) {
    return DECIBELS_PER_LOG / Math.sqrt(independent);
  }

  /** The level that taking differences of successive samples adds. */
  public static double differencingDecibels(double hz, double rateHz) {
    return 20 * Math.log10(2 * Math.sin(Math.PI * hz / rateHz));
  }

  /** The distance to the nearest harmonic of 50 or 60 Hz. */
  static double fromMainsHz(double hz) {
    return Math.min(fromHarmonicHz(hz, 50), fromHarmonicHz(hz, 60));
  }

  /** The first place at or above the frequency; the length if there is none. */
  static int firstFrom(double[] hz, double fromHz) {
    int found = Arrays.binarySearch(hz, fromHz);
    return found >= 0 ? found : -found - 1;
  }

  /** As {@link #firstFrom}, but at most the last place. */
  static int near(double[] hz, double wantedHz) {
    return Math.min(hz.length - 1, firstFrom(hz, wantedHz));
  }

  private static double fromHarmonicHz(double hz, double mainsHz) {
    return Math.abs(hz - mainsHz * Math.max(1, Math.rint(hz / mainsHz)));
  }
}
