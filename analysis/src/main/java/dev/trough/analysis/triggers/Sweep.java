package dev.trough.analysis.triggers;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every combination of some settings' values, and the rate and accuracy that each one gave. */
public final class Sweep {
  private static final int MOST_POINTS = 200;

  /** One combination: a value for each key. */
  public record Point(Map<String, String> settings, TrialTally tally) {
    public String name() {
      return nameOf(settings.entrySet().stream());
    }
  }

  private final List<String> keys;
  private List<Point> points = List.of();

  public Sweep(Map<String, List<String>> valuesByKey) {
    keys = List.copyOf(valuesByKey.keySet());
    valuesByKey.forEach(this::cross);
  }

  private void cross(String key, List<String> values) {
    List<Point> crossed = new ArrayList<>();
    for (Point point : points.isEmpty() ? List.of(new Point(Map.of(), new TrialTally())) : points) {
      for (String value : values) {
        Map<String, String> settings = new LinkedHashMap<>(point.settings());
        settings.put(key, value);
        crossed.add(new Point(settings, new TrialTally()));
      }
    }
    if (crossed.size() > MOST_POINTS) {
      throw new BadInputException(
          "--sweep makes over " + MOST_POINTS + " combinations; give fewer values");
    }
    points = crossed;
  }

  public List<Point> points() {
    return points;
  }

  public void addTo(Report report) {
    if (points.isEmpty()) {
      return;
    }
    Table table = new Table(TrialTally.columnsAfter(keys));
    points.forEach(
        point -> table.row(point.tally().rowAfter(List.copyOf(point.settings().values()))));
    report.result("sweep", table);
    report.tsv("sweep.tsv", table);
    Section section = report.section("Accuracy against rate");
    if (points.stream().anyMatch(point -> !Double.isNaN(point.tally().sdDegrees()))) {
      section.figures(
          List.of(
              plot(
                  "Spread",
                  Axis.linear("Circular SD (°)").range(0, Double.NaN),
                  TrialTally::sdDegrees),
              plot("Bias", Axis.linear("True minus target phase (°)"), TrialTally::biasDegrees)
                  .markY("", 0)),
          "Each point is a run over all the recordings. A line joins the values of "
              + keys.getFirst()
              + "; the table gives each.");
    }
    section.table(table);
  }

  private XyPlot plot(String title, Axis yAxis, ToDoubleFunction<TrialTally> measure) {
    XyPlot plot = new XyPlot(title, Axis.linear("Trials a minute"), yAxis);
    Map<String, List<TrialTally>> lines = new LinkedHashMap<>();
    for (Point point : points) {
      String others = nameOf(point.settings().entrySet().stream().skip(1));
      lines.computeIfAbsent(others, _ -> new ArrayList<>()).add(point.tally());
    }
    lines.forEach(
        (others, line) -> {
          String name = lines.size() > TriggerSections.MOST_PLOTTED ? "" : others;
          double[] rates = line.stream().mapToDouble(TrialTally::perMinute).toArray();
          double[] values = line.stream().mapToDouble(measure).toArray();
          plot.line(name, rates, values).points(name, rates, values);
        });
    return plot;
  }

  private static String nameOf(Stream<Map.Entry<String, String>> settings) {
    return settings.map(Map.Entry::toString).collect(Collectors.joining(", "));
  }
}
