package dev.trough.core.internal.spectral;

import java.util.Arrays;

/**
 * A power law fitted by least squares to the frequencies that hold no peak. A peak is a run of the
 * spectrum that rises above the lowest of its chords, on logarithmic axes. Chords span two octaves,
 * enough for alpha and beta together, so a spectrum that merely flattens loses nothing. Mains and
 * its notches are left out too. Only the constructor allocates.
 */
public final class PeakFreeFit {
  private static final double LONGEST_CHORD_RATIO = 4;

  /** A rhythm at the low end of the range is seen whole by looking this far below. */
  private static final double CONTEXT_RATIO = 2.5;

  private static final double LOWEST_CONTEXT_HZ = 2.5;
  private static final double PEAK_DECIBELS = 1.5;
  private static final double FOOT_DECIBELS = 0.3;

  /** Chords run through the lowest of the noise, this many of its deviations down. */
  private static final double NOISE_DEPTH = 2;

  private static final double NOTCH_DECIBELS = 3;
  private static final double LINE_MARGIN_HZ = 1;
  private static final double[] MAINS_HZ = {50, 60};

  /** What is left must span this share of the range, on the logarithmic axis. */
  private static final double LEAST_SPAN = 0.4;

  private final double[] hz;
  private final double[] hzDecibels;
  private final double[] weights;
  private final double spreadHz;
  private final boolean[] mains;
  private final boolean[] leftOut;
  private final double[] chord;
  private int context;
  private int first;
  private int end;
  private int fittedFrom;
  private double exponent;
  private double offsetDecibels;
  private double varianceExplained;

  /**
   * A fit for spectra at these frequencies.
   *
   * @param weights how much of the frequency axis each stands for
   * @param spreadHz how far the spectra spread a tone to each side
   */
  public PeakFreeFit(double[] hz, double[] weights, double spreadHz) {
    this.hz = hz.clone();
    this.weights = weights.clone();
    this.spreadHz = spreadHz;
    hzDecibels = Arrays.stream(hz).map(at -> 10 * Math.log10(at)).toArray();
    mains = new boolean[hz.length];
    leftOut = new boolean[hz.length];
    chord = new double[hz.length];
  }

  /** Begins anew, with nothing left out. Returns the number of frequencies in the range. */
  public int over(double lowHz, double highHz) {
    first = Levels.firstFrom(hz, lowHz);
    end = Levels.firstFrom(hz, Math.nextUp(highHz));
    context =
        Math.min(first, Levels.firstFrom(hz, Math.max(LOWEST_CONTEXT_HZ, lowHz / CONTEXT_RATIO)));
    fittedFrom = first;
    Arrays.fill(leftOut, false);
    return end - first;
  }

  /** Also leaves out the peaks of this spectrum, whose levels scatter by the given noise. */
  public void leaveOutPeaks(double[] levelDecibels, double noiseDecibels) {
    double foot = FOOT_DECIBELS + NOISE_DEPTH * noiseDecibels;
    findMains(levelDecibels, foot + noiseDecibels);
    findLowestChords(levelDecibels);
    int runStart = context;
    double highest = 0;
    for (int i = context; i <= end; i++) {
      double excess = i < end ? levelDecibels[i] - chord[i] : 0;
      if (excess > foot) {
        highest = Math.max(highest, excess);
        continue;
      }
      if (highest > PEAK_DECIBELS + 2 * NOISE_DEPTH * noiseDecibels) {
        Arrays.fill(leftOut, runStart, i, true);
      }
      runStart = i + 1;
      highest = 0;
    }
    for (int i = context; i < end; i++) {
      leftOut[i] |= mains[i];
    }
    keepEnoughToFit();
  }

  public boolean isFitted(int place) {
    return place >= fittedFrom && place < end && !leftOut[place];
  }

  /** A level that is not finite makes the line NaN. */
  public void fit(double[] levelDecibels) {
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    double sumYy = 0;
    for (int i = fittedFrom; i < end; i++) {
      double weight = leftOut[i] ? 0 : weights[i];
      total += weight;
      sumX += weight * hzDecibels[i];
      sumY += weight * levelDecibels[i];
      sumXx += weight * hzDecibels[i] * hzDecibels[i];
      sumXy += weight * hzDecibels[i] * levelDecibels[i];
      sumYy += weight * levelDecibels[i] * levelDecibels[i];
    }
    double covariance = total * sumXy - sumX * sumY;
    exponent = -covariance / (total * sumXx - sumX * sumX);
    offsetDecibels = (sumY + exponent * sumX) / total;
    varianceExplained = -exponent * covariance / (total * sumYy - sumY * sumY);
  }

  public double exponent() {
    return exponent;
  }

  /** The line's level at 1 Hz. */
  public double offsetDecibels() {
    return offsetDecibels;
  }

  public double varianceExplained() {
    return varianceExplained;
  }

  private void findMains(double[] level, double noticeableDecibels) {
    Arrays.fill(mains, false);
    for (double mainsHz : MAINS_HZ) {
      for (int harmonic = 1; harmonic * mainsHz < hz[end - 1] + Levels.NOTCH_REACH_HZ; harmonic++) {
        markLine(level, harmonic * mainsHz, noticeableDecibels);
        markWideNotch(level, harmonic * mainsHz, NOTCH_DECIBELS + noticeableDecibels);
      }
    }
  }

  /** A line, or the narrow notch that has removed one. */
  private void markLine(double[] level, double lineHz, double noticeableDecibels) {
    int below = Math.max(0, Levels.near(hz, lineHz - spreadHz - LINE_MARGIN_HZ) - 1);
    int above = Levels.near(hz, lineHz + spreadHz + LINE_MARGIN_HZ);
    for (int i = below + 1; i < above; i++) {
      double between = level[below] + (level[above] - level[below]) * (i - below) / (above - below);
      if (Math.abs(level[i] - between) > noticeableDecibels) {
        Arrays.fill(mains, below + 1, above, true);
      }
    }
  }

  private void markWideNotch(double[] level, double lineHz, double depthDecibels) {
    int below = Levels.near(hz, lineHz - Levels.NOTCH_REACH_HZ);
    int above = Levels.near(hz, lineHz + Levels.NOTCH_REACH_HZ);
    if (Math.min(level[below], level[above]) - level[Levels.near(hz, lineHz)] > depthDecibels) {
      Arrays.fill(mains, below, above, true);
    }
  }

  /** Of the chords from one point, the lowest above any later point is the one of least slope. */
  private void findLowestChords(double[] level) {
    System.arraycopy(level, context, chord, context, end - context);
    for (int from = context; from < end; from++) {
      double slope = Double.POSITIVE_INFINITY;
      int farthest = Math.min(end, Levels.firstFrom(hz, LONGEST_CHORD_RATIO * hz[from])) - 1;
      for (int i = farthest; i > from && !mains[from]; i--) {
        double distance = hzDecibels[i] - hzDecibels[from];
        if (!mains[i]) {
          slope = Math.min(slope, (level[i] - level[from]) / distance);
        }
        chord[i] = Math.min(chord[i], level[from] + slope * distance);
      }
    }
  }

  /**
   * Where peaks fill the range, their foot below it anchors the line. Failing that, all is used.
   */
  private void keepEnoughToFit() {
    int highest = end - 1;
    while (highest > first && leftOut[highest]) {
      highest--;
    }
    double lowEnough = hzDecibels[highest] - LEAST_SPAN * (hzDecibels[end - 1] - hzDecibels[first]);
    for (int i = highest - 1; i >= context && !leftOut[highest]; i--) {
      if (!leftOut[i] && hzDecibels[i] <= lowEnough) {
        fittedFrom = Math.min(first, i);
        return;
      }
    }
    fittedFrom = first;
    Arrays.fill(leftOut, false);
  }
}
