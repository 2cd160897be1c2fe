package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One coloured disc per contact of a flat grid or strip, drawn to scale. */
public final class GridMap extends Plot {
  private static final int DEFAULT_SIDE = 280;
  private static final double DISC_SHARE_OF_PITCH = 0.46;
  private static final double LARGEST_RADIUS = 22;
  private static final double SMALLEST_RADIUS = 3;
  private static final double SMALLEST_LABELLED_RADIUS = 11;
  private static final int FEW_LABELS = 3;

  private final List<String> labels;
  private final double[] xMillimetres;
  private final double[] yMillimetres;
  private final double[] values;
  private final ColourScale colours;
  private int side = DEFAULT_SIDE;

  public GridMap(
      String title,
      List<String> labels,
      double[] xMillimetres,
      double[] yMillimetres,
      double[] values,
      ColourScale colours) {
    super(title);
    this.labels = labels;
    this.xMillimetres = xMillimetres;
    this.yMillimetres = yMillimetres;
    this.values = values;
    this.colours = colours;
  }

  public GridMap size(int sidePixels) {
    side = sidePixels;
    return this;
  }

  @Override
  public String svg() {
    double pitch = pitchMillimetres();
    double span = Math.max(extent(xMillimetres), extent(yMillimetres)) + 1.2 * pitch;
    Axis xAxis = around("x (mm)", xMillimetres, span);
    Axis yAxis = around("y (mm)", yMillimetres, span);
    Box box = new Box(Grid.leftMargin(yAxis), Svg.TITLE_HEIGHT, side, side);
    Grid grid =
        new Grid(
            box,
            xAxis.fit(DoubleStream.empty(), 0, box.left(), box.right()),
            yAxis.fit(DoubleStream.empty(), 0, box.bottom(), box.top()));
    int height = (int) (box.bottom() + Grid.bottomMargin(xAxis, side));
    Svg svg = new Svg(title, (int) box.right() + colours.margin(), height);
    ColourScale.Fitted fitted = colours.fit(Arrays.stream(values));
    double radius =
        Math.clamp(DISC_SHARE_OF_PITCH * pitch * side / span, SMALLEST_RADIUS, LARGEST_RADIUS);
    drawContacts(svg, grid, fitted, radius);
    svg.outline(box);
    grid.labelX(svg);
    grid.labelY(svg);
    if (colours.hasBar()) {
      fitted.drawBar(svg, box);
    }
    return svg.finish();
  }

  private void drawContacts(Svg svg, Grid grid, ColourScale.Fitted fitted, double radius) {
    svg.add("<g font-size='8' stroke='#fff' stroke-width='2' paint-order='stroke'>");
    for (int i = 0; i < values.length; i++) {
      double x = grid.x().pixel(xMillimetres[i]);
      double y = grid.y().pixel(yMillimetres[i]);
      svg.add(
          "<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='%s'><title>%s: %s</title></circle>",
          x,
          y,
          radius,
          fitted.hex(values[i]),
          Colour.GREY.hex(),
          labels.get(i),
          Text.number(values[i]));
    }
    boolean roomy = radius >= SMALLEST_LABELLED_RADIUS || side > DEFAULT_SIDE;
    MapNames.draw(
        svg,
        labels,
        values,
        Arrays.stream(xMillimetres).map(grid.x()::pixel).toArray(),
        Arrays.stream(yMillimetres).map(y -> grid.y().pixel(y) + Svg.BASELINE_DROP).toArray(),
        roomy ? values.length : FEW_LABELS);
    svg.add("</g>");
  }

  /** The median distance to the nearest neighbour. */
  private double pitchMillimetres() {
    double[] nearest = new double[values.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int i = 0; i < nearest.length; i++) {
      for (int j = 0; j < nearest.length; j++) {
        double distance =
            Math.hypot(xMillimetres[i] - xMillimetres[j], yMillimetres[i] - yMillimetres[j]);
        if (distance > 0) {
          nearest[i] = Math.min(nearest[i], distance);
        }
      }
    }
    double[] sorted = Arrays.stream(nearest).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  private static double extent(double[] coordinates) {
    var range = Arrays.stream(coordinates).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static Axis around(String label, double[] coordinates, double span) {
    double middle = Arrays.stream(coordinates).min().orElse(0) + extent(coordinates) / 2;
    return Axis.linear(label).range(middle - span / 2, middle + span / 2);
  }
}
