package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** The space of a constant and some columns, which need not be independent of each other. */
final class ColumnSpace {
  /** A column that varies by less than this share of its size is constant but for rounding. */
  static final double NEGLIGIBLE_SHARE = 1e-9;

  /** Orthonormal, and orthogonal to the constant. */
  private final double[][] basis;

  ColumnSpace(List<double[]> columns, int volumes) {
    double[][] standardised =
        columns.stream()
            .filter(ColumnSpace::varies)
            .map(ColumnSpace::standardised)
            .toArray(double[][]::new);
    if (standardised.length == 0) {
      basis = new double[0][volumes];
      return;
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(standardised));
    long rank =
        Arrays.stream(svd.getSingularValues()).filter(value -> value > NEGLIGIBLE_SHARE).count();
    basis = Arrays.copyOf(svd.getVT().getData(), (int) rank);
  }

  /** The constant aside. */
  int rank() {
    return basis.length;
  }

  double basis(int direction, int volume) {
    return basis[direction][volume];
  }

  /** The length of a series along each direction of the basis. */
  double[] coordinates(double[] series) {
    RealVector vector = new ArrayRealVector(series);
    return Arrays.stream(basis)
        .mapToDouble(one -> vector.dotProduct(new ArrayRealVector(one, false)))
        .toArray();
  }

  /** What the space does not explain of a series. */
  double[] residual(double[] series) {
    RealVector residual = centred(series);
    double[] coordinates = coordinates(residual.toArray());
    for (int direction = 0; direction < basis.length; direction++) {
      residual.combineToSelf(
          1, -coordinates[direction], new ArrayRealVector(basis[direction], false));
    }
    return residual.toArray();
  }

  private static boolean varies(double[] column) {
    return centred(column).getNorm() > NEGLIGIBLE_SHARE * new ArrayRealVector(column).getNorm();
  }

  private static double[] standardised(double[] column) {
    return centred(column).unitVector().toArray();
  }

  private static RealVector centred(double[] series) {
    return new ArrayRealVector(series).mapSubtractToSelf(Statistics.mean(series));
  }
}
