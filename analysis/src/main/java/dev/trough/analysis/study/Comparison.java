package dev.trough.analysis.study;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A contrast's two correlations in each subject who has both. */
record Comparison(Contrast contrast, double[] across, double[] within) {
  private static final Pattern BIDS_SUBJECT = Pattern.compile("(?:^|/)(sub-[A-Za-z0-9]+)_[^/]*$");

  /** Recordings of one BIDS subject are averaged first: they are not independent. */
  static Comparison of(Contrast contrast, List<Analysed<RecordingResult>> recordings) {
    Map<String, List<double[]>> bySubject = new TreeMap<>();
    for (Analysed<RecordingResult> recording : recordings) {
      double[] both =
          contrast.pairs().stream().mapToDouble(recording.result()::correlationOf).toArray();
      if (Double.isFinite(both[0] + both[1])) {
        bySubject.computeIfAbsent(subjectOf(recording.file()), _ -> new ArrayList<>()).add(both);
      }
    }
    List<double[]> means = bySubject.values().stream().map(Curves::mean).toList();
    return new Comparison(
        contrast,
        means.stream().mapToDouble(both -> both[0]).toArray(),
        means.stream().mapToDouble(both -> both[1]).toArray());
  }

  private static String subjectOf(String file) {
    Matcher bids = BIDS_SUBJECT.matcher(file);
    return bids.find() ? bids.group(1) : file;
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
