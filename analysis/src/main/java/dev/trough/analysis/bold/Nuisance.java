package dev.trough.analysis.bold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a model that are of no interest. */
public final class Nuisance {
  private Nuisance() {}

  /**
   * SPM's high-pass: the cosines whose period is the cut-off or longer. None for a cut-off of 0.
   */
  public static List<Series> drift(ScanTiming scan, double cutOffSeconds) {
    int volumes = scan.volumes();
    double cosines =
        cutOffSeconds == 0 ? 0 : 2 * volumes * scan.repetitionSeconds() / cutOffSeconds;
    return IntStream.rangeClosed(1, (int) Math.min(cosines, volumes))
        .mapToObj(order -> new Series("drift_" + order, cosine(order, volumes)))
        .toList();
  }

  /** Friston's expansion: each parameter, its value a volume earlier, and the squares of both. */
  public static List<Series> expanded(List<Series> motion) {
    List<Series> columns = new ArrayList<>();
    for (Series parameter : motion) {
      double[] earlier = new double[parameter.values().length];
      System.arraycopy(parameter.values(), 0, earlier, 1, earlier.length - 1);
      Series lagged = new Series(parameter.name() + "_lag", earlier);
      columns.addAll(List.of(parameter, lagged, squared(parameter), squared(lagged)));
    }
    return columns;
  }

  private static Series squared(Series series) {
    double[] squares = Arrays.stream(series.values()).map(value -> value * value).toArray();
    return new Series(series.name() + "_squared", squares);
  }

  private static double[] cosine(int order, int volumes) {
    return IntStream.range(0, volumes)
        .mapToDouble(volume -> Math.cos(Math.PI * order * (volume + 0.5) / volumes))
        .toArray();
  }
}
