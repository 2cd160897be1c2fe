package dev.trough.analysis.bold;

import java.util.Arrays;
import java.util.List;

/** A named value for every volume: a regressor, a confound or a region's BOLD. */
public record Series(String name, double[] values) {
  /** The mean of series that are known, under the first one's name; NaN if none is. */
  static Series mean(List<Series> all) {
    List<Series> known = all.stream().filter(Series::isKnown).toList();
    double[] mean = new double[all.getFirst().values.length];
    Arrays.setAll(
        mean, i -> known.stream().mapToDouble(one -> one.values[i]).average().orElse(Double.NaN));
    return new Series(all.getFirst().name, mean);
  }

  public boolean isKnown() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
