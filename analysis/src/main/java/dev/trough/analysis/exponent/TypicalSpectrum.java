package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.LevelSpectrum;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.PeakFreeFit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/**
 * The mean level of some windows, in dB of µV²/Hz. Bursts move it less than they do the mean power,
 * and the line through it is the mean of the windows' own lines.
 *
 * @param weights how much of the frequency axis each frequency stands for
 * @param noiseDecibels how much the levels scatter
 * @param fitted which frequencies are within the range and free of peaks
 */
public record TypicalSpectrum(
    double[] hz,
    double[] weights,
    double[] decibels,
    double spreadHz,
    double noiseDecibels,
    boolean[] fitted) {
  private static final int FEWEST_FREQUENCIES = 5;

  /** Of one window or more. Nothing is fitted yet. */
  static TypicalSpectrum of(LevelSpectrum estimator, List<double[]> levels) {
    double[] hz = estimator.frequenciesHz();
    return new TypicalSpectrum(
        hz,
        estimator.weights(),
        CurveMean.of(levels).mean(),
        estimator.spreadHz(),
        estimator.noiseDecibels(levels.size()),
        new boolean[hz.length]);
  }

  /** A fit that leaves out the peaks of each of these spectra, which share their frequencies. */
  static PeakFreeFit fitOver(Band range, List<TypicalSpectrum> spectra) {
    TypicalSpectrum first = spectra.getFirst();
    PeakFreeFit fit = new PeakFreeFit(first.hz, first.weights, first.spreadHz);
    int frequencies = fit.over(range.lowHz(), range.highHz());
    if (frequencies < FEWEST_FREQUENCIES) {
      throw PowerLaw.tooFewFrequencies(range, frequencies);
    }
    spectra.forEach(spectrum -> fit.leaveOutPeaks(spectrum.decibels, spectrum.noiseDecibels));
    return fit;
  }

  TypicalSpectrum fittedBy(PeakFreeFit fit) {
    boolean[] used = new boolean[hz.length];
    for (int i = 0; i < used.length; i++) {
      used[i] = fit.isFitted(i);
    }
    return new TypicalSpectrum(hz, weights, decibels, spreadHz, noiseDecibels, used);
  }

  /** In µV²/Hz. */
  double[] density() {
    return Arrays.stream(decibels).map(level -> Math.pow(10, level / 10)).toArray();
  }

  /** How much steeper the upper half of what was fitted is than the lower, by a parabola. */
  double bend() {
    int[] used = IntStream.range(0, hz.length).filter(i -> fitted[i]).toArray();
    if (used.length < FEWEST_FREQUENCIES) {
      return Double.NaN;
    }
    double[][] powers =
        IntStream.of(used)
            .mapToDouble(i -> 10 * Math.log10(hz[i]))
            .mapToObj(x -> new double[] {x, x * x})
            .toArray(double[][]::new);
    OLSMultipleLinearRegression parabola = new OLSMultipleLinearRegression();
    parabola.newSampleData(IntStream.of(used).mapToDouble(i -> decibels[i]).toArray(), powers);
    return -parabola.estimateRegressionParameters()[2]
        * (powers[used.length - 1][0] - powers[0][0]);
  }
}
