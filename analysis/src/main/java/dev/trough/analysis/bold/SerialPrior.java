package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.List;

/** How likely each AR(1) coefficient of the noise is, before a time course is seen. */
public final class SerialPrior {
  private static final double LOWEST = -0.6;
  private static final double STEP = 0.05;
  private static final int STEPS = 32;
  private static final int LEARNING_PASSES = 100;

  /** Any coefficient from −0.6 to 0.95. */
  public static final SerialPrior FLAT = new SerialPrior(ArrayMath.filled(STEPS, 1.0 / STEPS));

  /** No serial correlation: ordinary least squares. */
  public static final SerialPrior WHITE = certain((int) Math.round(-LOWEST / STEP));

  private final double[] weights;

  /** The mean and variance of the coefficient, given a time course. */
  record Posterior(double coefficient, double variance) {}

  private SerialPrior(double[] weights) {
    this.weights = weights;
  }

  /**
   * The spread of coefficients that best explains many voxels, by expectation maximisation. One
   * imagined voxel with a flat prior keeps every coefficient possible.
   */
  static SerialPrior learntFrom(List<CourseSums> courses, LinearModel model) {
    List<double[]> likelihoods =
        courses.stream().map(course -> shares(FLAT.logLikelihoods(course, model))).toList();
    double[] weights = FLAT.weights;
    for (int pass = 0; pass < LEARNING_PASSES; pass++) {
      double[] next = FLAT.weights.clone();
      for (double[] likelihood : likelihoods) {
        double total = ArrayMath.dot(likelihood, weights);
        for (int step = 0; step < STEPS; step++) {
          next[step] += likelihood[step] * weights[step] / total;
        }
      }
      weights = Arrays.stream(next).map(count -> count / (courses.size() + 1)).toArray();
    }
    return new SerialPrior(weights);
  }

  /** One coefficient for all voxels, taken as known. */
  static SerialPrior pooledOver(List<CourseSums> courses, LinearModel model) {
    double[] total = new double[STEPS];
    courses.forEach(course -> ArrayMath.addScaled(total, 1, FLAT.logLikelihoods(course, model)));
    return certain(Statistics.indexOfLargest(total));
  }

  Posterior given(CourseSums course, LinearModel model) {
    double[] shares = shares(logLikelihoods(course, model));
    double mean = 0;
    double squares = 0;
    for (int step = 0; step < STEPS; step++) {
      mean += shares[step] * coefficient(step);
      squares += shares[step] * coefficient(step) * coefficient(step);
    }
    return new Posterior(mean, Math.max(0, squares - mean * mean));
  }

  /** Each times its prior weight. */
  private double[] logLikelihoods(CourseSums course, LinearModel model) {
    double[] logs = new double[STEPS];
    for (int step = 0; step < STEPS; step++) {
      logs[step] =
          weights[step] == 0
              ? Double.NEGATIVE_INFINITY
              : Math.log(weights[step]) + model.whitened(coefficient(step)).logLikelihood(course);
    }
    return logs;
  }

  private static double[] shares(double[] logs) {
    double largest = logs[Statistics.indexOfLargest(logs)];
    double[] shares = new double[STEPS];
    double total = 0;
    for (int step = 0; step < STEPS; step++) {
      shares[step] = Math.exp(logs[step] - largest);
      total += shares[step];
    }
    for (int step = 0; step < STEPS; step++) {
      shares[step] /= total;
    }
    return shares;
  }

  private static SerialPrior certain(int step) {
    double[] weights = new double[STEPS];
    weights[step] = 1;
    return new SerialPrior(weights);
  }

  private static double coefficient(int step) {
    return LOWEST + step * STEP;
  }
}
