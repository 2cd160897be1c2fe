package dev.trough.analysis.report.plot;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.Layer.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lines, points and bars on two axes. Series of one name share a colour and a legend entry; an
 * empty name stays out of the legend. Lines of any length are reduced to min/max per pixel.
 */
public final class XyPlot extends Plot {
  private static final int DEFAULT_HEIGHT = 320;
  private static final double PADDING = 0.05;

  private final Axis xAxis;
  private final Axis yAxis;
  private final SeriesList series = new SeriesList();
  private int width = HALF_WIDTH;
  private int height = DEFAULT_HEIGHT;

  public XyPlot(String title, Axis xAxis, Axis yAxis) {
    super(title);
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Two measurements of each subject, joined by a line. */
  public static XyPlot paired(
      String title, Axis yAxis, String leftName, double[] left, String rightName, double[] right) {
    XyPlot plot = new XyPlot(title, Axis.categories("", List.of(leftName, rightName)), yAxis);
    double[] sides = {0, 1};
    for (int i = 0; i < left.length; i++) {
      double[] pair = {left[i], right[i]};
      plot.faintLine("", sides, pair).points("", sides, pair);
    }
    return plot;
  }

  public XyPlot size(int widthPixels, int heightPixels) {
    width = widthPixels;
    height = heightPixels;
    return this;
  }

  /** Chooses the colour of the series with this name, before or after they are added. */
  public XyPlot colour(String name, Colour colour) {
    series.setColour(name, colour);
    return this;
  }

  public XyPlot line(String name, double[] x, double[] y) {
    return add(name, new Layer.Line(x, y, Stroke.SOLID));
  }

  public XyPlot dashedLine(String name, double[] x, double[] y) {
    return add(name, new Layer.Line(x, y, Stroke.DASHED));
  }

  /** A thin line behind the rest, such as one of many subjects. Grey if it has no name. */
  public XyPlot faintLine(String name, double[] x, double[] y) {
    return behind(name, new Layer.Line(x, y, Stroke.FAINT));
  }

  /** A line through evenly spaced samples. */
  public XyPlot trace(String name, double firstX, double stepX, double[] y) {
    return line(name, steps(firstX, stepX, y.length), y);
  }

  public XyPlot points(String name, double[] x, double[] y) {
    return add(name, new Layer.Points(x, y));
  }

  /** The area between two curves, such as a confidence interval. */
  public XyPlot ribbon(String name, double[] x, double[] low, double[] high) {
    return behind(name, new Layer.Ribbon(x, low, high));
  }

  /** A ribbon that reaches {@code error} to each side. */
  public XyPlot errorBand(String name, double[] x, double[] y, double[] error) {
    double[] high = y.clone();
    ArrayMath.addScaled(high, 1, error);
    return ribbon(name, x, ArrayMath.difference(y, error), high);
  }

  /** Bars centred on {@code x}, with their width in x units. */
  public XyPlot bars(String name, double[] x, double[] y, double barWidth) {
    return add(name, new Layer.Bars(x, y, barWidth));
  }

  /** One bar for each name of a category axis. */
  public XyPlot bars(String name, double[] y) {
    return bars(name, steps(0, 1, y.length), y, 0.8);
  }

  /** Counts the values in equal bins from their lowest to their highest. */
  public XyPlot histogram(String name, double[] values, int bins) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    double low = Arrays.stream(finite).min().orElse(0);
    double high = Arrays.stream(finite).max().orElse(0);
    double binWidth = high > low ? (high - low) / bins : 1.0 / bins;
    double[] counts = new double[bins];
    for (double value : finite) {
      counts[Math.min(bins - 1, (int) ((value - low) / binWidth))]++;
    }
    return bars(name, steps(low + binWidth / 2, binWidth, bins), counts, 0.94 * binWidth);
  }

  /** Tints a stretch of the x axis. */
  public XyPlot shade(String name, double fromX, double toX) {
    return behind(name, new Layer.Shade(fromX, toX));
  }

  /** Upright dashed lines, such as events. */
  public XyPlot markX(String name, double... x) {
    return behind(name, new Layer.Rules(x, true));
  }

  /** Level dashed lines, such as thresholds. */
  public XyPlot markY(String name, double... y) {
    return behind(name, new Layer.Rules(y, false));
  }

  /** {@code count} evenly spaced values. */
  public static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  private XyPlot add(String name, Layer layer) {
    series.add(name, layer);
    return this;
  }

  private XyPlot behind(String name, Layer layer) {
    series.addBackground(name, layer);
    return this;
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title, width, height);
    double left = Grid.leftMargin(yAxis);
    double innerWidth = width - left - Grid.RIGHT_MARGIN;
    series.drawLegend(svg, left, Svg.TITLE_HEIGHT, innerWidth);
    double top = Svg.TITLE_HEIGHT + series.legendHeight(innerWidth);
    Box box = new Box(left, top, innerWidth, height - top - Grid.bottomMargin(xAxis, innerWidth));
    double xPadding = series.hasPoints() ? PADDING : 0;
    draw(svg, box, xAxis.fit(series.xs(), xPadding, box.left(), box.right())).labelX(svg);
    return svg.finish();
  }

  /** Draws everything but the x labels, which stacked plots share. */
  Grid draw(Svg svg, Box box, Scale xScale) {
    Scale yScale =
        yAxis.categories().isEmpty()
            ? yAxis.fit(series.ys(), PADDING, box.bottom(), box.top())
            : yAxis.fit(DoubleStream.empty(), 0, box.top(), box.bottom());
    Grid grid = new Grid(box, xScale, yScale);
    grid.drawRules(svg);
    svg.clipped(box, () -> series.draw(svg, grid));
    svg.outline(box);
    grid.labelY(svg);
    return grid;
  }

  Axis yAxis() {
    return yAxis;
  }

  SeriesList series() {
    return series;
  }
}
