package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.core.Band;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether raw power differs between baseline and activation, bin by bin.
 *
 * @param p two-sided and uncorrected; NaN outside the tested range
 * @param threshold the p that a bin must not exceed, by Bonferroni over the tested bins
 */
public record PowerChange(double[] p, double threshold) {
  private static final double TIE_TOLERANCE = 1e-12;

  /**
   * Deals all windows into two new sets, whatever their labels. Where the permutations asked for
   * could not reach the corrected threshold, it takes as many as can.
   */
  static PowerChange test(
      List<SplitSpectrum> baseline,
      List<SplitSpectrum> activation,
      Band range,
      TrialSettings settings) {
    if (baseline.isEmpty()) {
      return new PowerChange(new double[0], settings.alpha());
    }
    Spectrum bins = baseline.getFirst().rawSpectrum();
    int first = bins.firstBin(range);
    int end = bins.endBin(range);
    double threshold = settings.alpha() / (end - first);
    int permutations = (int) Math.max(settings.permutations(), Math.ceil(1 / threshold));
    double[][] windows =
        Stream.concat(baseline.stream(), activation.stream())
            .map(spectrum -> Arrays.copyOfRange(spectrum.raw(), first, end))
            .toArray(double[][]::new);
    double[] observed = imbalance(windows);
    int[] asLarge = new int[observed.length];
    SplittableRandom random = new SplittableRandom(settings.seed());
    for (int round = 0; round < permutations; round++) {
      dealFirstHalf(windows, random);
      double[] dealt = imbalance(windows);
      for (int bin = 0; bin < dealt.length; bin++) {
        asLarge[bin] += dealt[bin] >= observed[bin] * (1 - TIE_TOLERANCE) ? 1 : 0;
      }
    }
    double[] p = ArrayMath.filled(bins.density().length, Double.NaN);
    for (int bin = first; bin < end; bin++) {
      p[bin] = (asLarge[bin - first] + 1.0) / (permutations + 1);
    }
    return new PowerChange(p, threshold);
  }

  IntStream testedBins() {
    return IntStream.range(0, p.length).filter(bin -> !Double.isNaN(p[bin]));
  }

  public boolean significantAt(int bin) {
    return p[bin] <= threshold;
  }

  /** A rhythm just outside the tested range still shows in the first tested bins. */
  boolean significantNear(int bin, int reachBins) {
    return Double.isNaN(p[bin])
        ? IntStream.range(bin, Math.min(p.length, bin + reachBins)).anyMatch(this::significantAt)
        : significantAt(bin);
  }

  private static void dealFirstHalf(double[][] windows, SplittableRandom random) {
    for (int i = 0; i < windows.length / 2; i++) {
      int drawn = random.nextInt(i, windows.length);
      double[] held = windows[i];
      windows[i] = windows[drawn];
      windows[drawn] = held;
    }
  }

  /** The size of the difference between the sums of the first and the second half. */
  private static double[] imbalance(double[][] windows) {
    int half = windows.length / 2;
    double[] difference = new double[windows[0].length];
    for (int i = 0; i < half; i++) {
      double[] first = windows[i];
      double[] second = windows[half + i];
      for (int bin = 0; bin < difference.length; bin++) {
        difference[bin] += first[bin] - second[bin];
      }
    }
    Arrays.setAll(difference, bin -> Math.abs(difference[bin]));
    return difference;
  }
}
