package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Fft;
import dev.trough.core.internal.simd.Simd;
import java.util.Arrays;
import java.util.List;

/**
 * Circular cross-correlation at a few hundred evenly spaced lags, exactly and without a long
 * transform. A series is cut into rows one spacing long, so that a lag shifts whole rows. Each
 * column is then correlated by its short spectrum, and the columns' products are added before the
 * inverse transform. The first half of a row serves as the real part and the second as the
 * imaginary part: the real part of their correlation is the sum for both.
 */
final class LagCorrelator {
  private static final int WIDEST_VECTOR_LANES = 16;

  private final int lags;
  private final int spacing;
  private final int columns;

  /** The series are padded with zeros to fill {@code lags} rows, a power of two. */
  LagCorrelator(int lags, int spacing) {
    this.lags = lags;
    this.spacing = spacing;
    columns = Math.ceilDiv(spacing, 2 * WIDEST_VECTOR_LANES) * WIDEST_VECTOR_LANES;
  }

  ColumnSpectra transform(float[] series) {
    float[][] real = new float[lags][columns];
    float[][] imaginary = new float[lags][columns];
    for (int row = 0; row < lags; row++) {
      int start = Math.min(series.length, row * spacing);
      int end = Math.min(series.length, start + spacing);
      int middle = Math.min(end, start + columns);
      System.arraycopy(series, start, real[row], 0, middle - start);
      System.arraycopy(series, middle, imaginary[row], 0, end - middle);
    }
    return ColumnSpectra.of(real, imaginary);
  }

  /** At [i][j][m], the sum over t of shifted[i][t + m × spacing] × fixed[j][t]. */
  double[][][] correlate(List<ColumnSpectra> shifted, List<ColumnSpectra> fixed) {
    double[][][] sums = new double[shifted.size()][fixed.size()][2 * lags];
    for (int bin = 0; bin < lags; bin++) {
      for (int i = 0; i < sums.length; i++) {
        multiplyBin(shifted.get(i), fixed, bin, sums[i]);
      }
    }
    for (double[][] row : sums) {
      Arrays.setAll(row, j -> realInverse(row[j]));
    }
    return sums;
  }

  private void multiplyBin(ColumnSpectra x, List<ColumnSpectra> fixed, int bin, double[][] sums) {
    for (int j = 0; j < sums.length; j++) {
      if (Simd.ENABLED) {
        CouplingVectors.conjugateProduct(x, fixed.get(j), bin, sums[j]);
      } else {
        conjugateProduct(x, fixed.get(j), bin, sums[j]);
      }
    }
  }

  private void conjugateProduct(ColumnSpectra x, ColumnSpectra y, int bin, double[] pairs) {
    float[] xReal = x.real()[bin];
    float[] xImaginary = x.imaginary()[bin];
    float[] yReal = y.real()[bin];
    float[] yImaginary = y.imaginary()[bin];
    for (int i = 0; i < columns; i++) {
      pairs[2 * bin] += xReal[i] * yReal[i] + xImaginary[i] * yImaginary[i];
      pairs[2 * bin + 1] += xImaginary[i] * yReal[i] - xReal[i] * yImaginary[i];
    }
  }

  private double[] realInverse(double[] pairs) {
    Fft.plan(lags).complexInverse(pairs, true);
    double[] real = new double[lags];
    Arrays.setAll(real, lag -> pairs[2 * lag]);
    return real;
  }
}
