package dev.trough.core.internal.causal;

/**
 * How far the true phase lies from an estimate whose error is circular Gaussian, tabulated by the
 * error's share of the expected amplitude.
 */
final class PhaseError {
  /** Error shares from 0 to 1, in equal steps. */
  static final int LEVELS = 65;

  /** Equal steps round the circle, from an error of 0. */
  static final int ANGLES = 360;

  private static final int NOISE_STEPS = 60;
  private static final double NOISE_REACH_SD = 4;
  private static final double[][] PROBABILITIES = new double[LEVELS][];
  private static final float[] EXPECTED_COSINES = new float[LEVELS];

  static {
    for (int level = 0; level < LEVELS; level++) {
      PROBABILITIES[level] = distribution(level / (LEVELS - 1.0));
      double sum = 0;
      for (int angle = 0; angle < ANGLES; angle++) {
        sum += PROBABILITIES[level][angle] * Math.cos(2 * Math.PI * angle / ANGLES);
      }
      EXPECTED_COSINES[level] = (float) Math.clamp(sum, 0, 1);
    }
  }

  private PhaseError() {}

  static double probability(int level, int angle) {
    return PROBABILITIES[level][angle];
  }

  static float expectedCosine(float errorShare) {
    float place = errorShare * (LEVELS - 1);
    int below = Math.min((int) place, LEVELS - 2);
    float rise = EXPECTED_COSINES[below + 1] - EXPECTED_COSINES[below];
    return EXPECTED_COSINES[below] + (place - below) * rise;
  }

  /** Sums over a grid of complex errors added to an estimate of phase 0. */
  private static double[] distribution(double errorShare) {
    double estimate = Math.sqrt(1 - errorShare * errorShare);
    double errorSd = errorShare / Math.sqrt(2);
    double[] probabilities = new double[ANGLES];
    double total = 0;
    for (int column = 0; column < NOISE_STEPS; column++) {
      for (int row = 0; row < NOISE_STEPS; row++) {
        double along = gridPoint(column);
        double across = gridPoint(row);
        double density = Math.exp(-(along * along + across * across) / 2);
        double turns = Math.atan2(errorSd * across, estimate + errorSd * along) / (2 * Math.PI);
        probabilities[Math.floorMod(Math.round(turns * ANGLES), ANGLES)] += density;
        total += density;
      }
    }
    for (int angle = 0; angle < ANGLES; angle++) {
      probabilities[angle] /= total;
    }
    return probabilities;
  }

  private static double gridPoint(int step) {
    return NOISE_REACH_SD * ((2.0 * step + 1) / NOISE_STEPS - 1);
  }
}
