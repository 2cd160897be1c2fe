package dev.trough.analysis.coupling;

import static dev.trough.core.internal.simd.VectorLanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The two inner loops of a comodulogram. */
final class CouplingVectors {
  private static final int LANES = FLOATS.length();

  private CouplingVectors() {}

  /** Adds the first {@code count} of the chosen rows to {@code sum}, five vectors at a time. */
  static void addRows(float[][] rows, int[] chosen, int count, float[] sum) {
    for (int at = 0; at < sum.length; at += 5 * LANES) {
      FloatVector first = fromArray(FLOATS, sum, at);
      FloatVector second = fromArray(FLOATS, sum, at + LANES);
      FloatVector third = fromArray(FLOATS, sum, at + 2 * LANES);
      FloatVector fourth = fromArray(FLOATS, sum, at + 3 * LANES);
      FloatVector fifth = fromArray(FLOATS, sum, at + 4 * LANES);
      for (int member = 0; member < count; member++) {
        float[] row = rows[chosen[member]];
        first = first.add(fromArray(FLOATS, row, at));
        second = second.add(fromArray(FLOATS, row, at + LANES));
        third = third.add(fromArray(FLOATS, row, at + 2 * LANES));
        fourth = fourth.add(fromArray(FLOATS, row, at + 3 * LANES));
        fifth = fifth.add(fromArray(FLOATS, row, at + 4 * LANES));
      }
      first.intoArray(sum, at);
      second.intoArray(sum, at + LANES);
      third.intoArray(sum, at + 2 * LANES);
      fourth.intoArray(sum, at + 3 * LANES);
      fifth.intoArray(sum, at + 4 * LANES);
    }
  }

  /** Puts the sum over one bin's columns of x times the conjugate of y in that bin's pair. */
  static void conjugateProduct(ColumnSpectra x, ColumnSpectra y, int bin, double[] pairs) {
    float[] xReals = x.real()[bin];
    float[] xImaginaries = x.imaginary()[bin];
    float[] yReals = y.real()[bin];
    float[] yImaginaries = y.imaginary()[bin];
    FloatVector realReal = zero(FLOATS);
    FloatVector imaginaryImaginary = zero(FLOATS);
    FloatVector imaginaryReal = zero(FLOATS);
    FloatVector realImaginary = zero(FLOATS);
    for (int i = 0; i < xReals.length; i += LANES) {
      FloatVector xReal = fromArray(FLOATS, xReals, i);
      FloatVector xImaginary = fromArray(FLOATS, xImaginaries, i);
      FloatVector yReal = fromArray(FLOATS, yReals, i);
      FloatVector yImaginary = fromArray(FLOATS, yImaginaries, i);
      realReal = xReal.fma(yReal, realReal);
      imaginaryImaginary = xImaginary.fma(yImaginary, imaginaryImaginary);
      imaginaryReal = xImaginary.fma(yReal, imaginaryReal);
      realImaginary = xReal.fma(yImaginary, realImaginary);
    }
    pairs[2 * bin] = realReal.add(imaginaryImaginary).reduceLanes(VectorOperators.ADD);
    pairs[2 * bin + 1] = imaginaryReal.sub(realImaginary).reduceLanes(VectorOperators.ADD);
  }
}
