package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.ComplexSeries;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Removes the line of the scanner's ventilation. It wanders in frequency and size but does so alike
 * on all contacts, so it fills the first singular components, across contacts, of a narrow band.
 */
public final class FanCorrection {
  private static final double TRANSITION_HZ = 0.4;
  private static final double ATTENUATION_DB = 50;

  private FanCorrection() {}

  /** Returns whether the band held a line; if not, nothing is touched. */
  public static boolean apply(List<DiskTrace> traces, Band band, int components) {
    DiskTrace first = traces.getFirst();
    Span whole = new Span(0, first.length());
    if (whole.length() < first.samples(LineSpectrum.SHORTEST_SECONDS)
        || new LineSpectrum(traces, whole, band).linesHz().isEmpty()) {
      return false;
    }
    double stopHz = band.widthHz() / 2 + TRANSITION_HZ;
    double[] window = FirDesign.lowPass(first.rateHz(), band.widthHz() / 2, stopHz, ATTENUATION_DB);
    int hop = Math.max(1, (int) (first.rateHz() / (2 * stopHz)));
    Narrowband narrowband = new Narrowband(whole, band.centreHz() / first.rateHz(), window, hop);
    List<ComplexSeries> envelopes = traces.parallelStream().map(narrowband::envelope).toList();
    RealMatrix projection = projection(envelopes, Math.min(components, traces.size()));
    IntStream.range(0, traces.size())
        .parallel()
        .forEach(
            row -> narrowband.subtract(traces.get(row), mix(envelopes, projection.getRow(row))));
    return true;
  }

  /** Contacts are scaled to equal power first, so that one loose lead cannot take a component. */
  private static RealMatrix projection(List<ComplexSeries> envelopes, int components) {
    int count = envelopes.size();
    double[] sizes =
        envelopes.stream()
            .mapToDouble(each -> Math.sqrt(product(each, each)) + Float.MIN_NORMAL)
            .toArray();
    RealMatrix correlations = new Array2DRowRealMatrix(count, count);
    for (int row = 0; row < count; row++) {
      for (int column = 0; column <= row; column++) {
        double product = product(envelopes.get(row), envelopes.get(column));
        correlations.setEntry(row, column, product / sizes[row] / sizes[column]);
        correlations.setEntry(column, row, correlations.getEntry(row, column));
      }
    }
    RealMatrix leading =
        new SingularValueDecomposition(correlations)
            .getU()
            .getSubMatrix(0, count - 1, 0, components - 1);
    RealMatrix projection = leading.multiplyTransposed(leading);
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        projection.multiplyEntry(row, column, sizes[row] / sizes[column]);
      }
    }
    return projection;
  }

  /** Proportional to the inner product of the two band-passed signals. */
  private static double product(ComplexSeries first, ComplexSeries second) {
    return ArrayMath.dot(first.real(), second.real())
        + ArrayMath.dot(first.imaginary(), second.imaginary());
  }

  private static ComplexSeries mix(List<ComplexSeries> envelopes, double[] weights) {
    int length = envelopes.getFirst().length();
    ComplexSeries sum = new ComplexSeries(new double[length], new double[length]);
    for (int i = 0; i < weights.length; i++) {
      ArrayMath.addScaled(sum.real(), weights[i], envelopes.get(i).real());
      ArrayMath.addScaled(sum.imaginary(), weights[i], envelopes.get(i).imaginary());
    }
    return sum;
  }
}
