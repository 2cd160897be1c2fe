package dev.trough.analysis.coupling;

/**
 * The Fourier transforms of every column of a matrix, by bin and then column. Each butterfly runs
 * along whole rows and so vectorises, which a library's transform of one column at a time cannot.
 */
record ColumnSpectra(float[][] real, float[][] imaginary) {
  /** Overwrites the rows, whose number is a power of two. */
  static ColumnSpectra of(float[][] real, float[][] imaginary) {
    ColumnSpectra spectra = new ColumnSpectra(bitReversed(real), bitReversed(imaginary));
    int rows = real.length;
    for (int half = 1; half < rows; half *= 2) {
      for (int offset = 0; offset < half; offset++) {
        float cosine = (float) Math.cos(Math.PI * offset / half);
        float sine = (float) -Math.sin(Math.PI * offset / half);
        for (int row = offset; row < rows; row += 2 * half) {
          spectra.butterfly(row, row + half, cosine, sine);
        }
      }
    }
    return spectra;
  }

  /** The sum of all the matrix's real and imaginary parts. */
  double sum() {
    double sum = 0;
    for (int column = 0; column < real[0].length; column++) {
      sum += real[0][column] + imaginary[0][column];
    }
    return sum;
  }

  private void butterfly(int upper, int lower, float cosine, float sine) {
    float[] upperReal = real[upper];
    float[] upperImaginary = imaginary[upper];
    float[] lowerReal = real[lower];
    float[] lowerImaginary = imaginary[lower];
    for (int i = 0; i < upperReal.length; i++) {
      float keptReal = upperReal[i];
      float keptImaginary = upperImaginary[i];
      float turnedReal = cosine * lowerReal[i] - sine * lowerImaginary[i];
      float turnedImaginary = sine * lowerReal[i] + cosine * lowerImaginary[i];
      upperReal[i] = keptReal + turnedReal;
      upperImaginary[i] = keptImaginary + turnedImaginary;
      lowerReal[i] = keptReal - turnedReal;
      lowerImaginary[i] = keptImaginary - turnedImaginary;
    }
  }

  private static float[][] bitReversed(float[][] rows) {
    float[][] reordered = new float[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      reordered[Integer.reverse(row) >>> Integer.numberOfLeadingZeros(rows.length - 1)] = rows[row];
    }
    return reordered;
  }
}
