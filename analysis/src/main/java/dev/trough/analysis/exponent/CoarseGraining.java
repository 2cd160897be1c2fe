package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.BadInputException;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Coarse-graining spectral analysis (CGSA) of windows of one length. With X, C and D the transforms
 * of a tapered {@link Piece}, plain, contracted and dilated, and means over tapers and both halves:
 * raw = mean |X|², and fractal = sqrt(mean |X·C| × mean |X·D|). Any thread may use it.
 *
 * <p>In a short window the tapers smooth over so many Hz that a steep spectrum comes out bent.
 * Prewhitening prevents that: each piece is differenced, and its transform divided by the gain of
 * differencing.
 */
final class CoarseGraining {
  private static final int HALVES = 2;
  private static final int SAMPLES_PER_TIME_BANDWIDTH = 8;

  private final double rateHz;
  private final int pieceSamples;
  private final int paddedSamples;
  private final int bins;
  private final double spreadHz;
  private final double[][] tapers;
  private final boolean prewhitened;
  private final double[] recolouring;
  private final DoubleFFT_1D fft;

  /** Spectra end at {@code highestHz}, or just below the Nyquist frequency. */
  CoarseGraining(
      int windowSamples, double rateHz, Tapers tapers, boolean prewhitened, double highestHz) {
    if (windowSamples < SAMPLES_PER_TIME_BANDWIDTH * tapers.timeBandwidth()) {
      throw new BadInputException(
          "a window of " + windowSamples + " samples is too short for its tapers; lengthen it");
    }
    this.rateHz = rateHz;
    pieceSamples = windowSamples / HALVES;
    paddedSamples = Fft.fastLength(HALVES * pieceSamples);
    bins = (int) Math.min(paddedSamples / 2.0, Math.ceil(highestHz / binHz()) + 1);
    spreadHz = tapers.timeBandwidth() * rateHz / pieceSamples;
    this.tapers = tapers.values(pieceSamples);
    this.prewhitened = prewhitened;
    recolouring = new double[bins];
    Arrays.setAll(recolouring, bin -> prewhitened ? 1 / differencingGain(Math.max(1, bin)) : 1);
    fft = Fft.plan(paddedSamples);
  }

  double binHz() {
    return rateHz / paddedSamples;
  }

  /** How far the tapers spread a tone to each side. */
  double spreadHz() {
    return spreadHz;
  }

  SplitSpectrum split(double[] window) {
    double[] raw = new double[bins];
    double[] withContracted = new double[bins];
    double[] withDilated = new double[bins];
    double[] scratch = new double[paddedSamples];
    for (int half = 0; half < HALVES; half++) {
      double[] plainPiece = demeaned(window, Piece.PLAIN, half);
      double[] contractedPiece = demeaned(window, Piece.CONTRACTED, half);
      double[] dilatedPiece = demeaned(window, Piece.DILATED, half);
      for (double[] taper : tapers) {
        double[] plain = magnitudes(plainPiece, taper, scratch);
        double[] contracted = magnitudes(contractedPiece, taper, scratch);
        double[] dilated = magnitudes(dilatedPiece, taper, scratch);
        for (int bin = 0; bin < bins; bin++) {
          raw[bin] += plain[bin] * plain[bin];
          withContracted[bin] += plain[bin] * contracted[bin];
          withDilated[bin] += plain[bin] * dilated[bin];
        }
      }
    }
    double toOneSidedDensity = 2 / (rateHz * HALVES * tapers.length);
    double[] fractal = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      raw[bin] *= toOneSidedDensity;
      fractal[bin] = toOneSidedDensity * Math.sqrt(withContracted[bin] * withDilated[bin]);
    }
    return new SplitSpectrum(binHz(), raw, fractal);
  }

  private double differencingGain(int bin) {
    return 2 * Math.sin(Math.PI * bin / paddedSamples);
  }

  private double[] demeaned(double[] window, Piece piece, int half) {
    double[] values = new double[pieceSamples];
    for (int i = 0; i < pieceSamples; i++) {
      values[i] = window[piece.source(i, half, pieceSamples)];
    }
    if (prewhitened) {
      for (int i = pieceSamples - 1; i >= 0; i--) {
        values[i] -= values[Math.max(0, i - 1)];
      }
    }
    double mean = Statistics.mean(values);
    for (int i = 0; i < pieceSamples; i++) {
      values[i] -= mean;
    }
    return values;
  }

  private double[] magnitudes(double[] piece, double[] taper, double[] scratch) {
    for (int i = 0; i < pieceSamples; i++) {
      scratch[i] = piece[i] * taper[i];
    }
    Arrays.fill(scratch, pieceSamples, paddedSamples, 0);
    fft.realForward(scratch);
    double[] magnitudes = new double[bins];
    magnitudes[0] = recolouring[0] * Math.abs(scratch[0]);
    for (int bin = 1; bin < bins; bin++) {
      double real = scratch[2 * bin];
      double imaginary = scratch[2 * bin + 1];
      magnitudes[bin] = recolouring[bin] * Math.sqrt(real * real + imaginary * imaginary);
    }
    return magnitudes;
  }
}
