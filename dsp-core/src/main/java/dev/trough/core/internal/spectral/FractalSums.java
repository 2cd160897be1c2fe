package dev.trough.core.internal.spectral;

import dev.trough.core.Band;
import java.util.Arrays;

/**
 * The coarse-grained spectrum of one window, built up four samples at a time. It takes the tapered
 * Fourier sums at 32 frequencies directly: that is all the tapers resolve of the published range,
 * and unlike an FFT it can stop anywhere.
 */
final class FractalSums {
  static final int FREQUENCIES = 32;

  private static final int SAMPLES_PER_STEP = 4;
  private static final int HALVES = 2;
  private static final Piece[] PIECES = Piece.values();

  /** A row holds a cosine and a sine weight for every frequency and taper. */
  private static final int ROW_LENGTH = 2 * FREQUENCIES * ExponentMethod.TAPERS;

  private final int pieceSamples;
  private final double[] frequenciesHz = new double[FREQUENCIES];
  private final float[][] weights;
  private final float[] meanWeights = new float[ROW_LENGTH];
  private final float[][] sums = new float[HALVES * PIECES.length][ROW_LENGTH];
  private final float[] totals = new float[sums.length];

  FractalSums(double rateHz, double windowSeconds, Band range) {
    pieceSamples = SAMPLES_PER_STEP * (int) (windowSeconds * rateHz / HALVES / SAMPLES_PER_STEP);
    Arrays.setAll(frequenciesHz, i -> range.lowHz() + i * range.widthHz() / (FREQUENCIES - 1));
    double[][] tapers =
        Slepian.tapers(pieceSamples, ExponentMethod.TIME_BANDWIDTH, ExponentMethod.TAPERS);
    weights = new float[pieceSamples][];
    Arrays.setAll(weights, sample -> weightsOf(sample, tapers, rateHz));
    for (float[] row : weights) {
      for (int i = 0; i < ROW_LENGTH; i++) {
        meanWeights[i] += row[i] / pieceSamples;
      }
    }
  }

  int windowSamples() {
    return HALVES * pieceSamples;
  }

  int steps() {
    return pieceSamples / SAMPLES_PER_STEP;
  }

  double[] logFrequencies() {
    return Arrays.stream(frequenciesHz).map(Math::log).toArray();
  }

  long memoryBytes() {
    return (long) (weights.length + sums.length + 1) * ROW_LENGTH * Float.BYTES;
  }

  /** Step 0 begins a new window, which starts at {@code start} in a ring of a power of two. */
  void step(int step, float[] ring, int start) {
    int first = step * SAMPLES_PER_STEP;
    int mask = ring.length - 1;
    for (int view = 0; view < sums.length; view++) {
      if (step == 0) {
        Arrays.fill(sums[view], 0);
        totals[view] = 0;
      }
      Piece piece = PIECES[view / HALVES];
      int half = view % HALVES;
      add(
          view,
          first,
          ring[(start + piece.source(first, half, pieceSamples)) & mask],
          ring[(start + piece.source(first + 1, half, pieceSamples)) & mask],
          ring[(start + piece.source(first + 2, half, pieceSamples)) & mask],
          ring[(start + piece.source(first + 3, half, pieceSamples)) & mask]);
    }
  }

  /** After the last step: the logarithm of the fractal spectrum, up to a constant. */
  void finish(double[] logFractal) {
    for (int frequency = 0; frequency < FREQUENCIES; frequency++) {
      double withContracted = 0;
      double withDilated = 0;
      for (int half = 0; half < HALVES; half++) {
        for (int taper = 0; taper < ExponentMethod.TAPERS; taper++) {
          int at = place(frequency, taper);
          double plain = magnitude(Piece.PLAIN, half, at);
          withContracted += plain * magnitude(Piece.CONTRACTED, half, at);
          withDilated += plain * magnitude(Piece.DILATED, half, at);
        }
      }
      logFractal[frequency] = Math.log(withContracted * withDilated) / 2;
    }
  }

  private void add(int view, int sample, float first, float second, float third, float fourth) {
    totals[view] += first + second + third + fourth;
    float[] sum = sums[view];
    float[] firstRow = weights[sample];
    float[] secondRow = weights[sample + 1];
    float[] thirdRow = weights[sample + 2];
    float[] fourthRow = weights[sample + 3];
    for (int i = 0; i < ROW_LENGTH; i++) {
      sum[i] +=
          first * firstRow[i] + second * secondRow[i] + third * thirdRow[i] + fourth * fourthRow[i];
    }
  }

  /** Of the demeaned piece. */
  @SuppressWarnings("EnumOrdinal")
  private double magnitude(Piece piece, int half, int at) {
    int view = piece.ordinal() * HALVES + half;
    double real = sums[view][at] - totals[view] * meanWeights[at];
    double imaginary = sums[view][at + 1] - totals[view] * meanWeights[at + 1];
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  private float[] weightsOf(int sample, double[][] tapers, double rateHz) {
    float[] row = new float[ROW_LENGTH];
    for (int frequency = 0; frequency < FREQUENCIES; frequency++) {
      double cosine = Math.cos(2 * Math.PI * frequenciesHz[frequency] * sample / rateHz);
      double sine = Math.sin(2 * Math.PI * frequenciesHz[frequency] * sample / rateHz);
      for (int taper = 0; taper < tapers.length; taper++) {
        row[place(frequency, taper)] = (float) (tapers[taper][sample] * cosine);
        row[place(frequency, taper) + 1] = (float) (tapers[taper][sample] * sine);
      }
    }
    return row;
  }

  private static int place(int frequency, int taper) {
    return 2 * (frequency * ExponentMethod.TAPERS + taper);
  }
}
