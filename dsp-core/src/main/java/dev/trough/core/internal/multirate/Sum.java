package dev.trough.core.internal.multirate;

import java.util.List;

/**
 * One output of a period: Σ taps[k] · input[newest − k]. Inputs are counted from the first of the
 * same period, so those of earlier periods are negative.
 */
record Sum(int newest, double[] taps) {
  int oldest() {
    return newest - taps.length + 1;
  }

  /** It is 0 beyond the taps. */
  float weightOf(int input) {
    return input > newest || input < oldest() ? 0 : (float) taps[newest - input];
  }

  /** How many inputs before the period these sums reach. */
  static int history(List<Sum> sums) {
    int history = 0;
    for (Sum sum : sums) {
      history = Math.max(history, -sum.oldest());
    }
    return history;
  }
}
