package dev.trough.core.internal.spectral;

import java.util.Arrays;

/**
 * Discrete prolate spheroidal tapers: the leading eigenvectors of Slepian's tridiagonal matrix.
 * Bisection and inverse iteration find them in time proportional to their length.
 */
public final class Slepian {
  private static final int BISECTIONS = 100;
  private static final int INVERSE_ITERATIONS = 3;
  private static final double SMALLEST_PIVOT = 1e-30;

  private final double[] diagonal;
  private final double[] besideDiagonal;

  private Slepian(int length, double timeBandwidth) {
    double cosine = Math.cos(2 * Math.PI * timeBandwidth / length);
    diagonal = new double[length];
    besideDiagonal = new double[length];
    Arrays.setAll(diagonal, i -> Math.pow((length - 1) / 2.0 - i, 2) * cosine);
    Arrays.setAll(besideDiagonal, i -> i * (double) (length - i) / 2);
  }

  /** The best concentrated tapers first, each of unit energy and of either sign. */
  public static double[][] tapers(int length, double timeBandwidth, int count) {
    Slepian matrix = new Slepian(length, timeBandwidth);
    double[][] tapers = new double[count][];
    Arrays.setAll(tapers, rank -> matrix.eigenvector(matrix.eigenvalue(rank)));
    return tapers;
  }

  /** The number of positive pivots is the number of eigenvalues above the shift. */
  private double eigenvalue(int rank) {
    double high = (double) diagonal.length * diagonal.length;
    double low = -high;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      int above = 0;
      for (double pivot : pivots(middle)) {
        above += pivot > 0 ? 1 : 0;
      }
      if (above > rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double[] pivots(double shift) {
    double[] pivots = new double[diagonal.length];
    double previous = 1;
    for (int i = 0; i < pivots.length; i++) {
      double pivot = diagonal[i] - shift - besideDiagonal[i] * besideDiagonal[i] / previous;
      pivots[i] = pivot == 0 ? -SMALLEST_PIVOT : pivot;
      previous = pivots[i];
    }
    return pivots;
  }

  private double[] eigenvector(double eigenvalue) {
    double[] pivots = pivots(eigenvalue);
    int last = pivots.length - 1;
    double[] vector = new double[pivots.length];
    // A ramp has both an even and an odd part, as the tapers do in turn.
    Arrays.setAll(vector, i -> i + 1);
    for (int round = 0; round < INVERSE_ITERATIONS; round++) {
      for (int i = 1; i <= last; i++) {
        vector[i] -= besideDiagonal[i] / pivots[i - 1] * vector[i - 1];
      }
      vector[last] /= pivots[last];
      for (int i = last - 1; i >= 0; i--) {
        vector[i] = (vector[i] - besideDiagonal[i + 1] * vector[i + 1]) / pivots[i];
      }
      double norm = Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum());
      Arrays.setAll(vector, i -> vector[i] / norm);
    }
    return vector;
  }
}
