package dev.trough.core.internal.multirate;

/** Levinson's recursion for a symmetric, positive definite Toeplitz system. */
final class Toeplitz {
  private Toeplitz() {}

  static double[] solve(double[] firstRow, double[] rightSide) {
    double[] predictor = new double[firstRow.length];
    double[] solution = new double[firstRow.length];
    predictor[0] = 1;
    double error = firstRow[0];
    solution[0] = rightSide[0] / error;
    for (int order = 1; order < firstRow.length; order++) {
      double reflection = -lastRowTimes(firstRow, predictor, order) / error;
      for (int i = 0; i <= order / 2; i++) {
        double front = predictor[i];
        double back = predictor[order - i];
        predictor[i] = front + reflection * back;
        predictor[order - i] = back + reflection * front;
      }
      error *= 1 - reflection * reflection;
      double correction = (rightSide[order] - lastRowTimes(firstRow, solution, order)) / error;
      for (int i = 0; i <= order; i++) {
        solution[i] += correction * predictor[order - i];
      }
    }
    return solution;
  }

  private static double lastRowTimes(double[] firstRow, double[] vector, int order) {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += firstRow[order - i] * vector[i];
    }
    return sum;
  }
}
