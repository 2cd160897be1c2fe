package dev.trough.analysis.report.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One series of an {@link XyPlot}. */
sealed interface Layer {
  /** The x values that the axis must reach. */
  default DoubleStream xs() {
    return DoubleStream.empty();
  }

  default DoubleStream ys() {
    return DoubleStream.empty();
  }

  void draw(Svg svg, Grid grid, String colour);

  /** Draws the sample that stands for the layer in a legend. */
  void drawKey(Svg svg, Box box, String colour);

  enum Stroke {
    SOLID("stroke-width='1.4'"),
    DASHED("stroke-width='1.4' stroke-dasharray='5 3'"),
    FAINT("stroke-width='0.8' opacity='0.55'");

    private final String attributes;

    Stroke(String attributes) {
      this.attributes = attributes;
    }

    void draw(Svg svg, String path, String colour) {
      svg.add(
          "<path d='%s' fill='none' stroke='%s' stroke-linejoin='round' " + attributes + "/>",
          path,
          colour);
    }

    void drawKey(Svg svg, Box box, String colour) {
      draw(svg, Polyline.segment(box.left(), box.centreY(), box.right(), box.centreY()), colour);
    }
  }

  /** A layer of points, all of which the axes must reach. */
  sealed interface Pairs extends Layer {
    double[] x();

    double[] y();

    @Override
    default DoubleStream xs() {
      return Arrays.stream(x());
    }

    @Override
    default DoubleStream ys() {
      return Arrays.stream(y());
    }
  }

  record Line(double[] x, double[] y, Stroke stroke) implements Pairs {
    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      Polyline line = new Polyline();
      for (int i = 0; i < x.length; i++) {
        line.add(grid.x().pixel(x[i]), grid.y().pixel(y[i]));
      }
      stroke.draw(svg, line.path(), colour);
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      stroke.drawKey(svg, box, colour);
    }
  }

  record Points(double[] x, double[] y) implements Pairs {
    private static final int CROWD = 200;
    private static final double RADIUS = 3.5;

    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      // A round-capped stroke of no length is a dot, and far shorter to write than a circle.
      StringBuilder dots = new StringBuilder();
      for (int i = 0; i < x.length; i++) {
        double across = grid.x().pixel(x[i]);
        double down = grid.y().pixel(y[i]);
        if (!Double.isNaN(across + down)) {
          dots.append('M').append(Svg.pixels(across)).append(' ').append(Svg.pixels(down));
          dots.append("h0");
        }
      }
      svg.add(
          "<path d='%s' stroke='%s' stroke-width='%s' stroke-linecap='round' opacity='0.85'/>",
          dots, colour, x.length > CROWD ? RADIUS : 2 * RADIUS);
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      svg.dot(box.centreX(), box.centreY(), RADIUS, colour, "");
    }
  }

  record Ribbon(double[] x, double[] low, double[] high) implements Layer {
    private static final String OPACITY = "0.22";

    @Override
    public DoubleStream xs() {
      return Arrays.stream(x);
    }

    @Override
    public DoubleStream ys() {
      return DoubleStream.concat(Arrays.stream(low), Arrays.stream(high));
    }

    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      Polyline outline = new Polyline();
      for (int step = 0; step < 2 * x.length; step++) {
        boolean outward = step < x.length;
        int i = outward ? step : 2 * x.length - 1 - step;
        double across = grid.x().pixel(x[i]);
        if (!Double.isNaN(across + grid.y().pixel(low[i]) + grid.y().pixel(high[i]))) {
          outline.add(across, grid.y().pixel(outward ? high[i] : low[i]));
        }
      }
      svg.add("<path d='%s' fill='%s' opacity='%s'/>", outline.path(), colour, OPACITY);
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      svg.fill(box, colour, OPACITY);
    }
  }

  record Bars(double[] x, double[] y, double width) implements Layer {
    private static final String OPACITY = "0.8";

    @Override
    public DoubleStream xs() {
      return Arrays.stream(x).flatMap(at -> DoubleStream.of(at - width / 2, at + width / 2));
    }

    @Override
    public DoubleStream ys() {
      return DoubleStream.concat(Arrays.stream(y), DoubleStream.of(0));
    }

    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      double base = grid.y().axis().isLogarithmic() ? grid.box().bottom() : grid.y().pixel(0);
      for (int i = 0; i < x.length; i++) {
        double left = grid.x().pixel(x[i] - width / 2);
        double right = grid.x().pixel(x[i] + width / 2);
        double top = grid.y().pixel(y[i]);
        if (!Double.isNaN(left + right + top)) {
          svg.fill(Box.between(left, top, right, base), colour, OPACITY);
        }
      }
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      svg.fill(box, colour, OPACITY);
    }
  }

  record Shade(double fromX, double toX) implements Layer {
    private static final String OPACITY = "0.18";

    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      double left = grid.x().pixel(fromX);
      double right = Math.max(grid.x().pixel(toX), left + 1);
      if (right >= grid.box().left() && left <= grid.box().right()) {
        svg.fill(Box.between(left, grid.box().top(), right, grid.box().bottom()), colour, OPACITY);
      }
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      svg.fill(box, colour, OPACITY);
    }
  }

  /** Lines right across the plot: upright at x values, or level at y values. */
  record Rules(double[] at, boolean upright) implements Layer {
    @Override
    public DoubleStream ys() {
      return upright ? DoubleStream.empty() : Arrays.stream(at);
    }

    @Override
    public void draw(Svg svg, Grid grid, String colour) {
      Box box = grid.box();
      StringBuilder path = new StringBuilder();
      Arrays.stream(at)
          .map((upright ? grid.x() : grid.y())::pixel)
          .filter(Double::isFinite)
          .map(Math::rint)
          .distinct()
          .forEach(
              pixel ->
                  path.append(
                      upright
                          ? Polyline.segment(pixel, box.top(), pixel, box.bottom())
                          : Polyline.segment(box.left(), pixel, box.right(), pixel)));
      Stroke.DASHED.draw(svg, path.toString(), colour);
    }

    @Override
    public void drawKey(Svg svg, Box box, String colour) {
      Stroke.DASHED.drawKey(svg, box, colour);
    }
  }
}
