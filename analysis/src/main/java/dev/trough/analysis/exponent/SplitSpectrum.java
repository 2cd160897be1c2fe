package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Spectrum;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spectrum and its fractal part, in µV²/Hz from 0 Hz up. */
public record SplitSpectrum(double binHz, double[] raw, double[] fractal) {
  /**
   * On pure 1/f noise the fractal part comes to this share of the raw spectrum: it multiplies the
   * magnitudes of two independent Gaussian coefficients, not one by itself.
   */
  private static final double FRACTAL_SHARE_OF_NOISE = Math.PI / 4;

  /** A rhythm must be this share of the density, and more where few windows leave it noisy. */
  private static final double LEAST_SHARE = 0.3;

  private static final double NOISE_SHARE_OF_ONE_WINDOW = 1.2;
  private static final int FLANK_BINS = 3;
  private static final double FLANK_RATIO = 1.3;

  /** The mean of no spectra has no bins. Only one of them need exist at a time. */
  static SplitSpectrum mean(Stream<SplitSpectrum> spectra) {
    SplitSpectrum sum = new SplitSpectrum(1, new double[0], new double[0]);
    int count = 0;
    for (Iterator<SplitSpectrum> each = spectra.iterator(); each.hasNext(); count++) {
      SplitSpectrum next = each.next();
      if (count == 0) {
        sum =
            new SplitSpectrum(next.binHz, new double[next.raw.length], new double[next.raw.length]);
      }
      ArrayMath.addScaled(sum.raw, 1, next.raw);
      ArrayMath.addScaled(sum.fractal, 1, next.fractal);
    }
    for (int bin = 0; bin < sum.raw.length; bin++) {
      sum.raw[bin] /= count;
      sum.fractal[bin] /= count;
    }
    return sum;
  }

  public double[] oscillatory() {
    return ArrayMath.difference(raw, fractal);
  }

  /**
   * The density of rhythms alone, which is 0 on 1/f noise. Under a rhythm the fractal part is the
   * geometric mean of the raw spectrum and the background, and that is solved for the background.
   */
  double[] excess() {
    double[] excess = new double[raw.length];
    Arrays.setAll(
        excess, bin -> raw[bin] - Math.pow(fractal[bin] / FRACTAL_SHARE_OF_NOISE, 2) / raw[bin]);
    return excess;
  }

  /** The local maxima of the oscillatory part that stand out in a mean of Hann windows. */
  IntStream peakBins(int windows) {
    double[] oscillatory = oscillatory();
    double[] excess = excess();
    double leastShare = LEAST_SHARE + NOISE_SHARE_OF_ONE_WINDOW / Math.sqrt(windows + 2.0);
    return IntStream.range(1, raw.length - 1)
        .filter(bin -> oscillatory[bin] > Math.max(oscillatory[bin - 1], oscillatory[bin + 1]))
        .filter(bin -> excess[bin] > leastShare * raw[bin])
        .filter(this::bulges);
  }

  /** A notch an octave away dents the fractal part; only a rhythm also lifts the raw spectrum. */
  private boolean bulges(int bin) {
    int below = Math.max(1, Math.min(bin - FLANK_BINS, (int) (bin / FLANK_RATIO)));
    int above = Math.min(raw.length - 1, Math.max(bin + FLANK_BINS, (int) (bin * FLANK_RATIO)));
    double way = Math.log((double) bin / below) / Math.log((double) above / below);
    double powerLaw = raw[below] * Math.pow(raw[above] / raw[below], way);
    return raw[bin] - powerLaw > LEAST_SHARE * raw[bin];
  }

  Spectrum rawSpectrum() {
    return new Spectrum(binHz, raw);
  }
}
