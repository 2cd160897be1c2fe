package dev.trough.analysis.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.fixtures.Python;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTestTest {
  private static final String SCIPY =
      """
      import sys, numpy as np
      from scipy import stats
      first, second = (np.array(eval(text)) for text in sys.argv[1:3])
      test = lambda a, b, axis=0: stats.ttest_ind(a, b, axis=axis, equal_var=False)
      both = np.vstack([first, second])
      largest = lambda a, b: abs(test(both[a.astype(int)], both[b.astype(int)]).statistic).max()
      places = np.split(np.arange(len(both)), [len(first)])
      null = stats.permutation_test(places, largest, vectorized=False).null_distribution
      t, p = test(first, second)
      print(*t, *p, *[np.mean(null >= abs(one) - 1e-9) for one in t])
      """;

  private final SplittableRandom random = new SplittableRandom(1);

  /** Channels share a subject's level, and the first has the effect. */
  private NavigableMap<String, double[]> subjects(
      String prefix, int count, int channels, double effect) {
    NavigableMap<String, double[]> subjects = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      double level = random.nextGaussian();
      double[] values = new double[channels];
      Arrays.setAll(values, channel -> level + random.nextGaussian() + (channel == 0 ? effect : 0));
      subjects.put(prefix + i, values);
    }
    return subjects;
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void anUnpairedContrastEqualsSciPys() {
    NavigableMap<String, double[]> first = subjects("a", 4, 3, 4);
    NavigableMap<String, double[]> second = subjects("b", 5, 3, 0);

    ConditionTest test = ConditionTest.of(first, second).orElseThrow();

    String printed =
        Python.run(
            SCIPY,
            Arrays.deepToString(first.values().toArray()),
            Arrays.deepToString(second.values().toArray()));
    double[] ours =
        Stream.of(
                test.channels().stream().mapToDouble(ConditionTest.Difference::t),
                test.channels().stream().mapToDouble(ConditionTest.Difference::p),
                Arrays.stream(test.corrected().p()))
            .flatMapToDouble(values -> values)
            .toArray();
    assertThat(test.paired()).isFalse();
    assertThat(ours)
        .containsExactly(
            Stream.of(printed.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
            within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"a, 8", "b, 5"})
  void noiseIsCalledSignificantAtTheNominalRate(String secondPrefix, int count) {
    long falseFindings =
        IntStream.range(0, 400)
            .mapToObj(
                _ ->
                    ConditionTest.of(
                            subjects("a", count, 12, 0), subjects(secondPrefix, count, 12, 0))
                        .orElseThrow())
            .filter(test -> test.significantChannels() > 0)
            .count();

    System.out.printf(
        "%d subjects a side: %d of 400 null cohorts have a finding%n", count, falseFindings);
    assertThat(falseFindings).isBetween(8L, 32L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void aLargeCohortFindsThePlantedChannelPastMissingValues(String secondPrefix) {
    NavigableMap<String, double[]> first = subjects("a", 20, 6, 5);
    first.values().stream().limit(3).forEach(values -> values[0] = Double.NaN);
    first.values().stream().skip(2).forEach(values -> values[5] = Double.NaN);

    ConditionTest test = ConditionTest.of(first, subjects(secondPrefix, 20, 6, 0)).orElseThrow();

    assertThat(test.corrected().exhaustive()).isFalse();
    assertThat(test.corrected().p()[0]).isLessThan(0.001);
    for (int channel = 1; channel < 5; channel++) {
      double alone = test.channels().get(channel).p();
      assertThat(test.corrected().p()[channel])
          .as("up to Bonferroni's")
          .isBetween(alone, 5 * alone + 0.01);
    }
    assertThat(test.channels().getFirst().firstCount()).isEqualTo(17);
    assertThat(test.corrected().p()[5]).as("too few have it").isNaN();
  }
}
