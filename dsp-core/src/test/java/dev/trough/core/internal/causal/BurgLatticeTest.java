package dev.trough.core.internal.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Frame;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BurgLatticeTest {
  private static final double RATE_HZ = 50;
  private static final int FIRST_TRUSTED = 100;

  /** The noise has a variance of 1/3 µV², and nothing else is left to a model that has learnt. */
  @ParameterizedTest
  @CsvSource({"0, 1e5", "0.05, 1e5", "0, 4", "0.4, 4", "3, 4", "20, 4"})
  void itLearnsARhythmThoughItsFirstSampleLiesOnAZeroCrossing(
      float firstMicrovolts, float mostFirstWeight) {
    BurgLattice model = new BurgLattice(1, 24, RATE_HZ, mostFirstWeight);
    SplittableRandom random = new SplittableRandom(1);
    Frame input = new Frame(1);
    Frame trust = new Frame(1);
    for (int sample = 0; sample < FIRST_TRUSTED + 5 * RATE_HZ; sample++) {
      double rhythm = 50 * Math.sin(Math.TAU * 3 * sample / RATE_HZ);
      float noisy = (float) (rhythm + random.nextDouble(-1, 1));
      input.set(0, sample == FIRST_TRUSTED ? firstMicrovolts : noisy);
      trust.set(0, sample < FIRST_TRUSTED ? 0 : 1);
      model.push(input, trust);
    }
    assertThat(model.variance(0)).isLessThan(1);
  }
}
