package dev.trough.analysis.report.plot;

import java.util.List;
import java.util.stream.DoubleStream;

/** How values run along one side of a plot. Put the unit in the label: "Frequency (Hz)". */
public final class Axis {
  private final String label;
  private final boolean logarithmic;
  private final List<String> categories;
  private final double low;
  private final double high;

  private Axis(
      String label, boolean logarithmic, List<String> categories, double low, double high) {
    this.label = label;
    this.logarithmic = logarithmic;
    this.categories = List.copyOf(categories);
    this.low = low;
    this.high = high;
  }

  public static Axis linear(String label) {
    return new Axis(label, false, List.of(), Double.NaN, Double.NaN);
  }

  /** Values of zero and below are left out. */
  public static Axis log(String label) {
    return new Axis(label, true, List.of(), Double.NaN, Double.NaN);
  }

  /** The names stand at 0, 1, 2 and so on: left to right, or top to bottom. */
  public static Axis categories(String label, List<String> names) {
    return new Axis(label, false, names, -0.5, names.size() - 0.5);
  }

  /** Fixes the ends. An end given as NaN still follows the data. */
  public Axis range(double from, double to) {
    return new Axis(label, logarithmic, categories, from, to);
  }

  String label() {
    return label;
  }

  List<String> categories() {
    return categories;
  }

  boolean isLogarithmic() {
    return logarithmic;
  }

  /** The value in the space where the axis is linear; not finite if it cannot be shown. */
  double warp(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  double unwarp(double warped) {
    return logarithmic ? Math.pow(10, warped) : warped;
  }

  /** Lays the axis between two pixels, leaving a share of the data's span free at open ends. */
  Scale fit(DoubleStream data, double padding, double startPixel, double endPixel) {
    var extent = data.map(this::warp).filter(Double::isFinite).summaryStatistics();
    double min = extent.getCount() == 0 ? 0 : extent.getMin();
    double max = extent.getCount() == 0 ? 1 : extent.getMax();
    double margin = (max - min) * padding;
    double from = Double.isFinite(warp(low)) ? warp(low) : min - margin;
    double to = Double.isFinite(warp(high)) ? warp(high) : max + margin;
    if (Scale.isDegenerate(from, to)) {
      double half = Math.max(Math.abs(from) / 10, 0.5);
      return new Scale(this, from - half, from + half, startPixel, endPixel);
    }
    return new Scale(this, from, to, startPixel, endPixel);
  }
}
