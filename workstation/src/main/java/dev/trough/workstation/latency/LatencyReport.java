package dev.trough.workstation.latency;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.run.Health.Percentiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Histograms of time under their names, the whole first and its stages after it. */
public final class LatencyReport {
  private static final long LONGEST_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int DIGITS = 3;
  private static final double NANOS_PER_MICRO = 1e3;
  private static final int PLOT_POINTS = 200;
  private static final int PLOT_HEIGHT = 460;
  private static final int BAR_COLUMNS = 50;
  private static final int MOST_BARS = 16;

  private final SequencedMap<String, Histogram> rows = new LinkedHashMap<>();

  public void record(String row, long nanos) {
    rows.computeIfAbsent(row, _ -> new Histogram(LONGEST_NANOS, DIGITS))
        .recordValue(Math.clamp(nanos, 0, LONGEST_NANOS));
  }

  /** How many times the first row holds. */
  public long count() {
    return rows.isEmpty() ? 0 : first().getTotalCount();
  }

  /** In µs, by row. */
  public SequencedMap<String, Percentiles> percentiles() {
    SequencedMap<String, Percentiles> all = new LinkedHashMap<>();
    rows.forEach(
        (name, histogram) ->
            all.put(
                name,
                new Percentiles(
                    micros(histogram, 50),
                    micros(histogram, 99),
                    micros(histogram, 99.9),
                    micros(histogram, 100))));
    return all;
  }

  /** Of the first row; NaN if nothing was timed. */
  Percentiles whole() {
    return rows.isEmpty()
        ? new Percentiles(Double.NaN, Double.NaN, Double.NaN, Double.NaN)
        : percentiles().firstEntry().getValue();
  }

  List<String> table() {
    List<String> lines = new ArrayList<>(List.of(row("µs", each -> each.word)));
    percentiles().forEach((name, times) -> lines.add(row(name, times)));
    return lines;
  }

  static String row(String name, Percentiles micros) {
    return row(name, each -> Text.format("%.1f", each.of(micros)));
  }

  static String row(String name, Function<Quantile, String> cell) {
    return Stream.of(Quantile.values())
        .map(each -> " %9s".formatted(cell.apply(each)))
        .collect(Collectors.joining("", "%-38s".formatted(name), ""));
  }

  /** The first row as bars of text, in bins of equal width on a logarithmic axis. */
  List<String> bars() {
    Histogram whole = first();
    double lowest = Math.max(1, whole.getMinValue());
    double step = Math.max(1.1, Math.pow(whole.getMaxValue() / lowest, 1.0 / MOST_BARS));
    List<String> lines = new ArrayList<>();
    long counted = 0;
    for (double edge = lowest * step; counted < count(); edge *= step) {
      long inBin = whole.getCountBetweenValues(0, Math.round(edge)) - counted;
      counted += inBin;
      String bar = "#".repeat((int) Math.ceilDiv(inBin * BAR_COLUMNS, count()));
      lines.add(
          String.format(Locale.ROOT, "up to %9.0f µs %8d %s", edge / NANOS_PER_MICRO, inBin, bar)
              .stripTrailing());
    }
    return lines;
  }

  /** Each row's percentiles, spread out so that the tail can be read. */
  public XyPlot plot(String title) {
    XyPlot plot =
        new XyPlot(
                title,
                Axis.log("exceeded once in N (2 is the median, 100 is p99, 1000 is p99.9)"),
                Axis.log("time (µs)"))
            .size(Plot.FULL_WIDTH, PLOT_HEIGHT);
    rows.forEach(
        (name, histogram) -> {
          double[] oneIn = new double[PLOT_POINTS];
          Arrays.setAll(
              oneIn,
              point -> Math.pow((double) histogram.getTotalCount(), (point + 1.0) / PLOT_POINTS));
          double[] micros =
              Arrays.stream(oneIn)
                  .map(times -> histogram.getValueAtPercentile(100 - 100 / times) / NANOS_PER_MICRO)
                  .toArray();
          plot.line(name, oneIn, micros);
        });
    return plot;
  }

  private static double micros(Histogram nanos, double percentile) {
    return nanos.getValueAtPercentile(percentile) / NANOS_PER_MICRO;
  }

  private Histogram first() {
    return rows.firstEntry().getValue();
  }
}
