package dev.trough.analysis.mr.scan;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Filtering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How well a pattern fits the probe at every position in a range, between samples too. */
final class Correlogram {
  private static final int MARGIN = ArrayMath.REACH + 2;
  private static final double TAPER_SECONDS = 0.02;
  private static final double[] REFINING_STEPS = {0.5, 0.1, 0.01};
  private static final double PEAK_SHARE_OF_HIGHEST = 0.5;

  /**
   * A position at which the pattern fits better than just beside it.
   *
   * @param mismatch 1 − r: 0 for a perfect fit at any scale, about 1 for none
   */
  record Fit(double position, double mismatch) {}

  private final int start;
  private final double[] products;
  private final double[] energies;
  private final double patternEnergy;

  /** Tries the pattern's first sample at each position from {@code from} to {@code to}. */
  Correlogram(double[] pattern, Probe probe, int from, int to) {
    start = from - MARGIN;
    double[] signal = probe.read(start, to - from + 2 * MARGIN + pattern.length);
    double[] taper = taper(pattern.length, probe.samples(TAPER_SECONDS));
    double[] tapered = new double[pattern.length];
    Arrays.setAll(tapered, i -> taper[i] * pattern[i]);
    patternEnergy = ArrayMath.dot(tapered, pattern);
    products = slide(tapered, signal);
    energies = slide(taper, Arrays.stream(signal).map(value -> value * value).toArray());
  }

  /** The good fits, in order of position. */
  List<Fit> fits() {
    double[] whole = new double[products.length];
    Arrays.setAll(whole, lag -> correlation(products[lag], energies[lag]));
    int end = whole.length - MARGIN;
    double floor = PEAK_SHARE_OF_HIGHEST * Arrays.stream(whole, MARGIN, end).max().orElse(0);
    List<Fit> fits = new ArrayList<>();
    for (int lag = MARGIN; lag < end; lag++) {
      if (whole[lag] > floor && whole[lag] > whole[lag - 1] && whole[lag] >= whole[lag + 1]) {
        fits.add(refine(lag));
      }
    }
    return fits;
  }

  Fit best() {
    return fits().stream()
        .min(Comparator.comparingDouble(Fit::mismatch))
        .orElse(new Fit(start + products.length / 2.0, 1));
  }

  double mismatchAt(double position) {
    return 1 - correlationAt(position - start);
  }

  private Fit refine(int wholeLag) {
    double lag = wholeLag;
    for (double step : REFINING_STEPS) {
      double before = correlationAt(lag - step);
      double after = correlationAt(lag + step);
      double curvature = before + after - 2 * correlationAt(lag);
      if (curvature < 0) {
        lag += step * (before - after) / (2 * curvature);
        lag = Math.clamp(lag, wholeLag - 1, wholeLag + 1);
      }
    }
    return new Fit(start + lag, Math.max(0, 1 - correlationAt(lag)));
  }

  private double correlationAt(double lag) {
    return correlation(ArrayMath.at(products, lag), ArrayMath.at(energies, lag));
  }

  /** The floor keeps the rounding noise of a silent stretch from looking like a fit. */
  private double correlation(double product, double energy) {
    double floor = patternEnergy * 1e-6 + Double.MIN_NORMAL;
    return product / Math.sqrt(Math.max(patternEnergy, floor)) / Math.sqrt(Math.max(energy, floor));
  }

  private static double[] slide(double[] pattern, double[] signal) {
    double[] reversed = new double[pattern.length];
    Arrays.setAll(reversed, i -> pattern[pattern.length - 1 - i]);
    double[] full = Filtering.convolve(signal, reversed);
    return Arrays.copyOfRange(full, pattern.length - 1, signal.length);
  }

  /** Soft ends make both sums smooth functions of the lag, which can then be interpolated. */
  private static double[] taper(int length, int rampSamples) {
    double[] taper = new double[length];
    for (int i = 0; i < length; i++) {
      double fromEnd = Math.min(i + 1, length - i);
      taper[i] = fromEnd >= rampSamples ? 1 : (1 - Math.cos(Math.PI * fromEnd / rampSamples)) / 2;
    }
    return taper;
  }
}
