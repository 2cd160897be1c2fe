package dev.trough.core.internal.spectral;

import java.util.Arrays;

/**
 * Finds a low-pass filter in a spectrum: a fall of 18 dB within an octave from which the spectrum
 * never recovers. No brain signal falls that fast. The flank of a rhythm does, but only back to the
 * level below the rhythm, so the fall is measured from the lowest level before it. A filter of the
 * first or second order looks like a knee, and may pass unseen. Finding allocates nothing.
 */
public final class LowPassEdge {
  private static final double FALL_DECIBELS = 18;
  private static final double NOISE_MARGIN = 6;
  private static final double LOWEST_HZ = 8;
  private static final double WIDEST_RHYTHM_RATIO = 2.5;
  private static final double LINE_REACH_HZ = 3;

  /** The corner is where the spectrum becomes as steep as this exponent. */
  private static final double CORNER_EXPONENT = 5.5;

  /** A filter of the fourth order or more takes about 1 dB or less at this share of its corner. */
  private static final double FLAT_SHARE_OF_CORNER = 0.8;

  private final double[] hz;
  private final double[] hzDecibels;
  private final double[] smooth;
  private final double[] highestAfter;
  private final double[] lowestBefore;

  public LowPassEdge(double[] hz) {
    this.hz = hz.clone();
    hzDecibels = Arrays.stream(hz).map(at -> 10 * Math.log10(at)).toArray();
    smooth = new double[hz.length];
    highestAfter = new double[hz.length];
    lowestBefore = new double[hz.length];
  }

  /** The whole number of Hz up to which a filter with this corner leaves the spectrum alone. */
  public static double flatUpToHz(double cornerHz) {
    return Math.floor(FLAT_SHARE_OF_CORNER * cornerHz);
  }

  /** The filter's corner; NaN if there is no filter. */
  public double find(double[] levelDecibels, double noiseDecibels) {
    envelop(levelDecibels);
    for (int from = Levels.firstFrom(hz, LOWEST_HZ); from < hz.length; from++) {
      int to = Levels.near(hz, 2 * hz[from]);
      if (lowestBefore[from] - highestAfter[to] >= FALL_DECIBELS + NOISE_MARGIN * noiseDecibels) {
        return hz[corner(from, to)];
      }
    }
    return Double.NaN;
  }

  private void envelop(double[] level) {
    int last = hz.length - 1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = last; i >= 0; i--) {
      double before = level[Math.max(0, i - 1)];
      double after = level[Math.min(last, i + 1)];
      double median =
          Math.max(Math.min(before, after), Math.min(Math.max(before, after), level[i]));
      boolean mayBeLine = i < last && Levels.fromMainsHz(hz[i]) < LINE_REACH_HZ;
      highest = mayBeLine ? highest : Math.max(highest, median);
      highestAfter[i] = highest;
      // A notch is filled to the level that follows it.
      smooth[i] =
          Levels.fromMainsHz(hz[i]) < Levels.NOTCH_REACH_HZ ? Math.max(highest, median) : median;
    }
    for (int i = 0; i <= last; i++) {
      lowestBefore[i] = smooth[i];
      for (int j = i - 1; j >= 0 && hz[j] * WIDEST_RHYTHM_RATIO >= hz[i]; j--) {
        lowestBefore[i] = Math.min(lowestBefore[i], smooth[j]);
      }
    }
  }

  /** Where a steep line touches the spectrum, which noise moves far less than a local slope. */
  private int corner(int from, int to) {
    int best = from;
    for (int i = from; i <= to; i++) {
      if (lowestBefore[i] - lowestBefore[best]
          > CORNER_EXPONENT * (hzDecibels[best] - hzDecibels[i])) {
        best = i;
      }
    }
    return best;
  }
}
