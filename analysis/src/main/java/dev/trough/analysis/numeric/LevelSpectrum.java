package dev.trough.analysis.numeric;

import dev.trough.core.internal.spectral.Levels;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.special.Gamma;

/**
 * The spectral density of windows of one length, in dB of µV²/Hz, made to show its slope. Each
 * window is differenced and taken under sine tapers, so that neither drift nor a strong line leaks
 * far. Bins are pooled into cells that widen with the frequency. Any thread may use it.
 */
public final class LevelSpectrum {
  private static final int FEWEST_TAPERS = 3;

  private final int differences;
  private final int tapers;
  private final double rateHz;
  private final List<Span> cells = new ArrayList<>();
  private final double[] hz;

  /** What turns a cell's mean logarithm of the tapers' sums into its level. */
  private final double[] corrections;

  /**
   * The tapers spread a tone by about {@code spreadHz} to each side, if the window is long enough.
   */
  public LevelSpectrum(int windowSamples, double rateHz, double spreadHz, double highestHz) {
    this.rateHz = rateHz;
    differences = windowSamples - 1;
    tapers = (int) Math.max(FEWEST_TAPERS, Math.round(2 * spreadHz * windowSamples / rateHz) - 1);
    double binHz = rateHz / windowSamples;
    int firstBin = Math.ceilDiv(tapers + 1, 2);
    int endBin = (int) Math.min(highestHz / binHz + 1, windowSamples / 2.0 - firstBin);
    for (int bin = firstBin; bin < endBin; bin++) {
      boolean joins = bin > firstBin && cellOf(bin * binHz) == cellOf((bin - 1) * binHz);
      Span.append(cells, new Span(bin, bin + 1), joins ? 0 : -1);
    }
    hz =
        cells.stream()
            .mapToDouble(cell -> Math.exp(mean(cell, bin -> Math.log(bin * binHz))))
            .toArray();
    // The logarithm of a mean of a few powers lies below that of their expectation.
    double bias = Levels.DECIBELS_PER_LOG * (Gamma.digamma(tapers) - Math.log(tapers));
    double scale = 10 * Math.log10(rateHz * windowSamples * tapers);
    corrections =
        cells.stream()
            .mapToDouble(
                cell ->
                    bias
                        + scale
                        + mean(cell, bin -> Levels.differencingDecibels(bin * binHz, rateHz)))
            .toArray();
  }

  /** The cells' centres. */
  public double[] frequenciesHz() {
    return hz.clone();
  }

  /** The bins in each cell. */
  public double[] weights() {
    return cells.stream().mapToDouble(Span::length).toArray();
  }

  public double spreadHz() {
    return (tapers + 1) * rateHz / (differences + 1) / 2;
  }

  /** The scatter of the mean level of this many windows. */
  public double noiseDecibels(int windows) {
    return Levels.noiseDecibels((double) tapers * windows);
  }

  /**
   * A sine taper's transform is the difference of two bins of one transform of twice the length.
   */
  public double[] levels(double[] window) {
    double[] steps = new double[differences + 1];
    double drift = (window[differences] - window[0]) / differences;
    for (int i = 1; i <= differences; i++) {
      steps[i] = window[i] - window[i - 1] - drift;
    }
    ComplexSeries fine = Fft.spectrum(steps, 2 * steps.length);
    double[] levels = new double[hz.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          Levels.DECIBELS_PER_LOG * mean(cells.get(i), bin -> Math.log(power(fine, 2 * bin)))
              - corrections[i];
    }
    return levels;
  }

  private double power(ComplexSeries fine, int centre) {
    double sum = Double.MIN_NORMAL;
    for (int taper = 1; taper <= tapers; taper++) {
      double real = fine.real()[centre - taper] - fine.real()[centre + taper];
      double imaginary = fine.imaginary()[centre - taper] - fine.imaginary()[centre + taper];
      sum += real * real + imaginary * imaginary;
    }
    return sum;
  }

  private static int cellOf(double atHz) {
    return (int) (Math.sqrt(atHz) / Levels.ROOT_STEP + 1e-9);
  }

  private static double mean(Span bins, IntToDoubleFunction value) {
    double sum = 0;
    for (int bin = bins.start(); bin < bins.end(); bin++) {
      sum += value.applyAsDouble(bin);
    }
    return sum / bins.length();
  }
}
