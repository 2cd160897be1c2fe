package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Generalised least squares for noise with one AR(1) coefficient. No volume is dropped. */
final class WhitenedDesign {
  /** A perfect fit still leaves this share of the squares, as rounding does. */
  private static final double LEAST_RESIDUAL_SHARE = 1e-15;

  private final ModelBasis basis;
  private final double coefficient;
  private final double[][] cholesky;
  private final double[][] contrasts;
  private final double likelihoodOffset;

  /** A time course in the whitened model's own orthonormal coordinates, and what is left of it. */
  record Solution(double[] coordinates, double residualSquares) {}

  /** Each contrast weighs the coordinates of the basis. */
  WhitenedDesign(ModelBasis basis, double[][] contrasts, double coefficient) {
    this.basis = basis;
    this.coefficient = coefficient;
    double[][] products = new double[basis.size()][basis.size()];
    for (int row = 0; row < products.length; row++) {
      for (int column = 0; column < products.length; column++) {
        products[row][column] = basis.whitenedProduct(row, column, coefficient);
      }
    }
    cholesky = new CholeskyDecomposition(MatrixUtils.createRealMatrix(products)).getL().getData();
    this.contrasts =
        Arrays.stream(contrasts)
            .map(weights -> substitute(Arrays.copyOf(weights, products.length)))
            .toArray(double[][]::new);
    likelihoodOffset =
        Math.log(1 - coefficient * coefficient) / 2
            - IntStream.range(0, products.length).mapToDouble(i -> Math.log(cholesky[i][i])).sum();
  }

  Solution solve(CourseSums course) {
    double squared = coefficient * coefficient;
    double[] coordinates = new double[basis.size()];
    for (int direction = 0; direction < coordinates.length; direction++) {
      coordinates[direction] =
          (1 + squared) * course.along()[direction]
              - coefficient * course.alongNeighbours()[direction]
              - squared * basis.at(direction, basis.volumes() - 1) * course.last();
    }
    substitute(coordinates);
    double squares =
        (1 + squared) * course.squares()
            - 2 * coefficient * course.lagProducts()
            - squared * course.last() * course.last();
    double residual = squares - ArrayMath.dot(coordinates, coordinates);
    return new Solution(coordinates, Math.max(LEAST_RESIDUAL_SHARE * squares, residual));
  }

  /** The restricted log likelihood of the coefficient, which allows for what the model absorbs. */
  double logLikelihood(CourseSums course) {
    return likelihoodOffset - freedom() * Math.log(solve(course).residualSquares()) / 2;
  }

  double estimate(int contrast, Solution solution) {
    return ArrayMath.dot(contrasts[contrast], solution.coordinates());
  }

  double variance(int contrast, Solution solution) {
    return ArrayMath.dot(contrasts[contrast], contrasts[contrast])
        * solution.residualSquares()
        / freedom();
  }

  private int freedom() {
    return basis.volumes() - basis.size();
  }

  /** Forward substitution, in place. */
  private double[] substitute(double[] values) {
    for (int row = 0; row < values.length; row++) {
      double[] factors = cholesky[row];
      double rest = values[row];
      for (int column = 0; column < row; column++) {
        rest -= factors[column] * values[column];
      }
      values[row] = rest / factors[row];
    }
    return values;
  }
}
