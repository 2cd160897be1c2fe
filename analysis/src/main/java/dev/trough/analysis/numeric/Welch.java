package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/** Welch's spectral density, as SciPy's default: demeaned Hann windows that overlap by half. */
public final class Welch {
  private final double rateHz;
  private final double[] taper;
  private final double[] pending;
  private final double[] packed;
  private final double[] sum;
  private int filled;
  private int windows;

  /** An estimate that takes its signal piece by piece. */
  public Welch(double rateHz, int windowSamples) {
    this.rateHz = rateHz;
    taper = hann(windowSamples);
    pending = new double[windowSamples];
    packed = new double[windowSamples];
    sum = new double[windowSamples / 2 + 1];
  }

  public static Spectrum of(double[] signal, double rateHz, int windowSamples) {
    return of(List.of(signal), rateHz, windowSamples);
  }

  /** Averages the windows of several unbroken stretches. */
  public static Spectrum of(List<double[]> stretches, double rateHz, int windowSamples) {
    Welch welch = new Welch(rateHz, windowSamples);
    stretches.forEach(stretch -> welch.add(Samples.of(stretch), new Span(0, stretch.length)));
    return welch.spectrum();
  }

  /** Adds an unbroken stretch. */
  public void add(Samples signal, Span stretch) {
    startStretch();
    Samples.blocks(stretch).forEach(block -> add(signal.read(block)));
  }

  /** No window joins what has come with what follows. */
  public void startStretch() {
    filled = 0;
  }

  /** Goes on with the stretch. A value that is not finite ends it, and the next begins after. */
  public void add(double[] values) {
    for (double value : values) {
      pending[filled] = value;
      filled = Double.isFinite(value) ? filled + 1 : 0;
      if (filled == pending.length) {
        addWindow();
        filled = pending.length / 2;
        System.arraycopy(pending, pending.length - filled, pending, 0, filled);
      }
    }
  }

  /** With no window at all, the density is NaN. */
  public Spectrum spectrum() {
    double scale = rateHz * windows * ArrayMath.dot(taper, taper);
    double[] density = new double[sum.length];
    for (int bin = 0; bin < sum.length; bin++) {
      boolean hasMirror = bin > 0 && 2 * bin < taper.length;
      density[bin] = sum[bin] * ((hasMirror ? 2 : 1) / scale);
    }
    return new Spectrum(rateHz / taper.length, density);
  }

  /** The periodic Hann window. */
  public static double[] hann(int samples) {
    double[] taper = new double[samples];
    Arrays.setAll(taper, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples));
    return taper;
  }

  private void addWindow() {
    double mean = Statistics.mean(pending);
    for (int i = 0; i < packed.length; i++) {
      packed[i] = (pending[i] - mean) * taper[i];
    }
    ArrayMath.addScaled(sum, 1, Fft.spectrum(packed, packed.length).power());
    windows++;
  }
}
