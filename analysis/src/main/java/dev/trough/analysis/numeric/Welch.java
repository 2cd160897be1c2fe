package dev.trough.analysis.numeric;

import java.util.Arrays;
import java.util.List;

/** Welch's spectral density, as SciPy's default: demeaned Hann windows that overlap by half. */
public final class Welch {
  private Welch() {}

  public static Spectrum of(double[] signal, double rateHz, int windowSamples) {
    return of(List.of(signal), rateHz, windowSamples);
  }

  /**
   * Averages the windows of several unbroken stretches. Windows with a value that is not finite are
   * left out; with no window at all, the density is NaN.
   */
  public static Spectrum of(List<double[]> stretches, double rateHz, int windowSamples) {
    double[] taper = hann(windowSamples);
    double[] sum = new double[windowSamples / 2 + 1];
    int windows = 0;
    for (double[] signal : stretches) {
      int step = Math.ceilDiv(windowSamples, 2);
      for (int start = 0; start + windowSamples <= signal.length; start += step) {
        if (addPower(Arrays.copyOfRange(signal, start, start + windowSamples), taper, sum)) {
          windows++;
        }
      }
    }
    double scale = rateHz * windows * Arrays.stream(taper).map(value -> value * value).sum();
    for (int bin = 0; bin < sum.length; bin++) {
      boolean hasMirror = bin > 0 && 2 * bin < windowSamples;
      sum[bin] *= (hasMirror ? 2 : 1) / scale;
    }
    return new Spectrum(rateHz / windowSamples, sum);
  }

  /** The periodic Hann window. */
  public static double[] hann(int samples) {
    double[] taper = new double[samples];
    Arrays.setAll(taper, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples));
    return taper;
  }

  private static boolean addPower(double[] window, double[] taper, double[] sum) {
    double mean = Statistics.mean(window);
    if (!Double.isFinite(mean)) {
      return false;
    }
    Arrays.setAll(window, i -> (window[i] - mean) * taper[i]);
    double[] power = Fft.spectrum(window, window.length).power();
    Arrays.setAll(sum, bin -> sum[bin] + power[bin]);
    return true;
  }
}
