package dev.trough.bridge.stage;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;

/** What a panel shows now, from top to bottom. Labels carry the unit; NaN is left blank. */
public final class PanelContent {
  /** One line of a chart. */
  public record Series(String name, double[] values) {}

  private record Fact(String kind, String name, String value, boolean alert) {}

  private record Note(String kind, String text) {}

  private record Chart(
      String kind, String xLabel, String yLabel, boolean logY, double[] x, List<Series> series) {}

  private record ChannelMap(String kind, String label, double[] values) {}

  private record Matrix(
      String kind,
      String xLabel,
      String yLabel,
      String label,
      double[] x,
      double[] y,
      double[][] values) {}

  private final List<Record> blocks = new ArrayList<>();

  public PanelContent fact(String name, String valueWithUnit) {
    return add(new Fact("fact", name, valueWithUnit, false));
  }

  /** A fact that needs the operator's attention. */
  public PanelContent alert(String name, String valueWithUnit) {
    return add(new Fact("fact", name, valueWithUnit, true));
  }

  public PanelContent note(String text) {
    return add(new Note("note", text));
  }

  /** Lines over a shared, ascending {@code x}. */
  public PanelContent chart(String xLabel, String yLabel, double[] x, Series... series) {
    return add(new Chart("chart", xLabel, yLabel, false, x, List.of(series)));
  }

  /** As {@link #chart}, with a logarithmic y axis. */
  public PanelContent logChart(String xLabel, String yLabel, double[] x, Series... series) {
    return add(new Chart("chart", xLabel, yLabel, true, x, List.of(series)));
  }

  /** One value per processed channel: on the scalp where positions are known, else as tiles. */
  public PanelContent channelMap(String label, double[] values) {
    return add(new ChannelMap("channelMap", label, values));
  }

  /** Cells in colour, by row (y) and then column (x), at evenly spaced, ascending centres. */
  public PanelContent matrix(
      String xLabel, String yLabel, String label, double[] x, double[] y, double[][] values) {
    return add(new Matrix("matrix", xLabel, yLabel, label, x, y, values));
  }

  private PanelContent add(Record block) {
    blocks.add(block);
    return this;
  }

  @JsonValue
  List<Record> blocks() {
    return blocks;
  }
}
