package dev.trough.analysis.cohort;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One condition less another, for each channel and for the mean over channels.
 *
 * @param leftOut the subjects whom this kind of test cannot use
 */
record ConditionTest(
    boolean paired,
    List<String> leftOut,
    Difference overall,
    List<Difference> channels,
    MaxStatistic corrected) {
  static final double LEVEL = 0.05;

  /** A two-sided t-test, with the number of subjects on each side. */
  record Difference(
      int firstCount, int secondCount, double mean, double t, double degreesOfFreedom, double p) {
    static Difference paired(double[] differences) {
      TTest test = TTest.againstZero(differences);
      int count = Statistics.finite(differences).length;
      return new Difference(
          count, count, test.meanDifference(), test.t(), test.degreesOfFreedom(), test.p());
    }

    static Difference welch(double[] firstValues, double[] secondValues) {
      double[] first = Statistics.finite(firstValues);
      double[] second = Statistics.finite(secondValues);
      double one = Math.pow(Statistics.standardDeviation(first), 2) / first.length;
      double other = Math.pow(Statistics.standardDeviation(second), 2) / second.length;
      double mean = Statistics.mean(first) - Statistics.mean(second);
      double t = mean / Math.sqrt(one + other);
      double freedom =
          Math.pow(one + other, 2)
              / (one * one / (first.length - 1) + other * other / (second.length - 1));
      return new Difference(
          first.length, second.length, mean, t, freedom, TTest.twoSidedP(t, freedom));
    }
  }

  /**
   * Paired, unless more subjects could be used on each side by leaving out those who are on both.
   * Empty with under two subjects a side.
   */
  static Optional<ConditionTest> of(
      NavigableMap<String, double[]> first, NavigableMap<String, double[]> second) {
    List<String> both = first.keySet().stream().filter(second::containsKey).toList();
    int unpaired = Math.min(first.size(), second.size()) - both.size();
    if (Math.max(both.size(), unpaired) < 2) {
      return Optional.empty();
    }
    if (both.size() < unpaired) {
      return Optional.of(unpaired(without(both, first), without(both, second), both));
    }
    List<String> single =
        Stream.concat(first.keySet().stream(), second.keySet().stream())
            .filter(name -> !both.contains(name))
            .sorted()
            .toList();
    List<double[]> differences =
        both.stream()
            .map(
                name ->
                    ArrayMath.difference(
                        Objects.requireNonNull(first.get(name)),
                        Objects.requireNonNull(second.get(name))))
            .toList();
    int[] tested =
        channelsOf(differences).filter(channel -> isCommon(differences, channel)).toArray();
    return Optional.of(
        new ConditionTest(
            true,
            single,
            Difference.paired(overChannels(differences)),
            channelsOf(differences)
                .mapToObj(channel -> Difference.paired(column(differences, channel)))
                .toList(),
            spread(MaxStatistic.paired(only(tested, differences)), tested, differences)));
  }

  private static ConditionTest unpaired(
      List<double[]> first, List<double[]> second, List<String> leftOut) {
    int[] tested =
        channelsOf(first)
            .filter(channel -> isCommon(first, channel) && isCommon(second, channel))
            .toArray();
    return new ConditionTest(
        false,
        leftOut,
        Difference.welch(overChannels(first), overChannels(second)),
        channelsOf(first)
            .mapToObj(channel -> Difference.welch(column(first, channel), column(second, channel)))
            .toList(),
        spread(MaxStatistic.unpaired(only(tested, first), only(tested, second)), tested, first));
  }

  /** Each subject's mean over the channels that it has. */
  static double[] overChannels(Collection<double[]> subjects) {
    return subjects.stream().map(Statistics::finite).mapToDouble(Statistics::mean).toArray();
  }

  /** The t of a channel that few subjects have is wild, and would raise the threshold of all. */
  static boolean isCommon(Collection<double[]> subjects, int channel) {
    return 2 * Statistics.finite(column(subjects, channel)).length >= subjects.size();
  }

  String kind() {
    return paired ? "paired" : "unpaired";
  }

  boolean isSignificant(int channel) {
    return corrected.p()[channel] <= LEVEL;
  }

  long testedChannels() {
    return Statistics.finite(corrected.p()).length;
  }

  long significantChannels() {
    return IntStream.range(0, channels.size()).filter(this::isSignificant).count();
  }

  /** An arrangement and its mirror image have the same |t|. */
  double lowestPossibleP() {
    boolean mirrored = corrected.exhaustive() && overall.firstCount() == overall.secondCount();
    return (mirrored ? 2.0 : 1.0) / corrected.permutations();
  }

  private static List<double[]> without(
      List<String> names, NavigableMap<String, double[]> subjects) {
    return subjects.entrySet().stream()
        .filter(one -> !names.contains(one.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static IntStream channelsOf(List<double[]> subjects) {
    return IntStream.range(0, subjects.getFirst().length);
  }

  private static double[] column(Collection<double[]> subjects, int channel) {
    return subjects.stream().mapToDouble(values -> values[channel]).toArray();
  }

  private static List<double[]> only(int[] channels, List<double[]> subjects) {
    return subjects.stream()
        .map(values -> IntStream.of(channels).mapToDouble(i -> values[i]).toArray())
        .toList();
  }

  /** From the tested channels back to all. */
  private static MaxStatistic spread(MaxStatistic found, int[] tested, List<double[]> subjects) {
    double[] p = ArrayMath.filled(subjects.getFirst().length, Double.NaN);
    for (int i = 0; i < tested.length; i++) {
      p[tested[i]] = found.p()[i];
    }
    return new MaxStatistic(p, found.permutations(), found.exhaustive());
  }
}
