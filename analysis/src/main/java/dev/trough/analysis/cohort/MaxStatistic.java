package dev.trough.analysis.cohort;

import dev.trough.analysis.numeric.Moments;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Corrects p over channels by the largest |t| of each permutation (Nichols and Holmes 2002). Rows
 * are subjects and columns are channels; a value that is not finite is missing.
 *
 * @param p for each channel; NaN where it has no t
 * @param exhaustive whether every arrangement was tried, and not a seeded sample of them
 */
record MaxStatistic(double[] p, int permutations, boolean exhaustive) {
  static final int MOST_PERMUTATIONS = 10_000;

  /** An arrangement that mirrors the observed one must count, whatever the rounding. */
  private static final double TIE = 1 - 1e-9;

  private static final long SEED = 1;

  /** Flips the signs of each subject's differences. */
  static MaxStatistic paired(List<double[]> differences) {
    int subjects = differences.size();
    boolean exhaustive = Math.pow(2, subjects) <= MOST_PERMUTATIONS;
    Random random = new Random(SEED);
    Stream<BitSet> flips =
        exhaustive
            ? LongStream.range(0, 1L << subjects)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            : Stream.generate(
                    () -> chosen(IntStream.range(0, subjects).filter(_ -> random.nextBoolean())))
                .limit(MOST_PERMUTATIONS);
    return of(flipped -> pairedT(differences, flipped), new BitSet(), flips, exhaustive);
  }

  /** Deals the subjects anew into groups of the same sizes. */
  static MaxStatistic unpaired(List<double[]> first, List<double[]> second) {
    List<double[]> all = Stream.concat(first.stream(), second.stream()).toList();

    boolean exhaustive =
        CombinatoricsUtils.binomialCoefficientDouble(all.size(), first.size()) <= MOST_PERMUTATIONS;
    RandomDataGenerator random = new RandomDataGenerator(SEED);
    Stream<int[]> groups =
        exhaustive
            ? StreamSupport.stream(new Combinations(all.size(), first.size()).spliterator(), false)
            : Stream.generate(() -> random.nextPermutation(all.size(), first.size()))
                .limit(MOST_PERMUTATIONS);
    return of(
        group -> welchT(all, group),
        chosen(IntStream.range(0, first.size())),
        groups.map(group -> chosen(IntStream.of(group))),
        exhaustive);
  }

  private static BitSet chosen(IntStream subjects) {
    return subjects.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private static MaxStatistic of(
      Function<BitSet, double[]> statistic,
      BitSet observed,
      Stream<BitSet> arrangements,
      boolean exhaustive) {
    double[] largest = arrangements.map(statistic).mapToDouble(MaxStatistic::largestSize).toArray();
    // A sample need not hold the observed arrangement, so that is added to it.
    double added = exhaustive ? 0 : 1;
    double[] p =
        Arrays.stream(statistic.apply(observed))
            .map(
                t ->
                    Double.isNaN(t)
                        ? t
                        : (added
                                + (double)
                                    Arrays.stream(largest)
                                        .filter(size -> size >= TIE * Math.abs(t))
                                        .count())
                            / (added + largest.length))
            .toArray();
    return new MaxStatistic(p, largest.length, exhaustive);
  }

  private static double largestSize(double[] values) {
    return Arrays.stream(values).filter(t -> !Double.isNaN(t)).map(Math::abs).max().orElse(0);
  }

  private static double[] pairedT(List<double[]> differences, BitSet flipped) {
    double[] t = new double[differences.getFirst().length];
    for (int channel = 0; channel < t.length; channel++) {
      Moments moments = new Moments();
      for (int subject = 0; subject < differences.size(); subject++) {
        moments.add((flipped.get(subject) ? -1 : 1) * differences.get(subject)[channel]);
      }
      t[channel] = moments.mean() / moments.standardError();
    }
    return t;
  }

  private static double[] welchT(List<double[]> all, BitSet inFirst) {
    double[] t = new double[all.getFirst().length];
    for (int channel = 0; channel < t.length; channel++) {
      Moments first = new Moments();
      Moments second = new Moments();
      for (int subject = 0; subject < all.size(); subject++) {
        (inFirst.get(subject) ? first : second).add(all.get(subject)[channel]);
      }
      t[channel] =
          (first.mean() - second.mean())
              / Math.hypot(first.standardError(), second.standardError());
    }
    return t;
  }
}
