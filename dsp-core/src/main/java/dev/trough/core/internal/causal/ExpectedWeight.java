package dev.trough.core.internal.causal;

import java.util.function.DoubleUnaryOperator;

/**
 * The phase weight, averaged over the phases that an estimate leaves possible. A certain phase gets
 * its own weight, and an unknown one the mean of all.
 */
final class ExpectedWeight {
  /** Over half a turn, as the weight is symmetric about the trough. */
  private static final int DIRECTIONS = 180;

  private final float[] table = new float[PhaseError.LEVELS * DIRECTIONS];

  ExpectedWeight(DoubleUnaryOperator weightOfPhase) {
    double[] weights = new double[PhaseError.ANGLES];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double realShare = 2 * (direction + 0.5) / DIRECTIONS - 1;
      double phase = Math.atan2(1 - Math.abs(realShare), realShare);
      for (int angle = 0; angle < weights.length; angle++) {
        double turned = phase + 2 * Math.PI * angle / weights.length;
        weights[angle] = weightOfPhase.applyAsDouble(turned % (2 * Math.PI));
      }
      for (int level = 0; level < PhaseError.LEVELS; level++) {
        table[level * DIRECTIONS + direction] = mean(weights, level);
      }
    }
  }

  private static float mean(double[] weights, int level) {
    double sum = 0;
    for (int angle = 0; angle < weights.length; angle++) {
      sum += PhaseError.probability(level, angle) * weights[angle];
    }
    return (float) sum;
  }

  /** The real part's share of |real| + |imaginary| orders the phases without an arctangent. */
  float of(float real, float imaginary, float errorShare) {
    float realShare = real / (Math.abs(real) + Math.abs(imaginary) + Float.MIN_NORMAL);
    int direction = Math.min((int) ((realShare + 1) * (DIRECTIONS / 2f)), DIRECTIONS - 1);
    int level = (int) (errorShare * (PhaseError.LEVELS - 1) + 0.5f);
    return table[level * DIRECTIONS + direction];
  }

  long memoryBytes() {
    return (long) table.length * Float.BYTES;
  }
}
