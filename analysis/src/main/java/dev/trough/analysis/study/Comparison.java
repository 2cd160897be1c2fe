package dev.trough.analysis.study;

import dev.trough.analysis.cohort.Cohort;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import java.util.Collection;
import java.util.function.ToDoubleBiFunction;

/** A contrast's two correlations in each subject who has both. */
record Comparison(Contrast contrast, double[] across, double[] within) {
  static Comparison of(
      Contrast contrast,
      Cohort<RecordingResult> cohort,
      ToDoubleBiFunction<RecordingResult, ChannelPair> value) {
    Collection<double[]> means =
        cohort
            .bySubject(
                result -> {
                  double[] both =
                      contrast.pairs().stream()
                          .mapToDouble(pair -> value.applyAsDouble(result, pair))
                          .toArray();
                  return Double.isFinite(both[0] + both[1])
                      ? both
                      : ArrayMath.filled(both.length, Double.NaN);
                })
            .values();
    return new Comparison(
        contrast,
        means.stream().mapToDouble(both -> both[0]).toArray(),
        means.stream().mapToDouble(both -> both[1]).toArray());
  }

  int subjects() {
    return across.length;
  }

  TTest test() {
    return TTest.paired(across, within);
  }

  double meanAcross() {
    return Statistics.mean(across);
  }

  double meanWithin() {
    return Statistics.mean(within);
  }
}
