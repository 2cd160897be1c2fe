package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ScalpProjection.Point;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One value per electrode, interpolated over the head as seen from above, nose up. */
public final class ScalpMap extends Plot {
  private static final int DEFAULT_DIAMETER = 250;
  private static final int RASTER_SIDE = 100;
  private static final int FEATURE_PIXELS = 12;
  private static final int MOST_LABELS = 32;
  private static final int FEW_LABELS = 3;
  private static final double ELECTRODE_RADIUS = 1.8;
  private static final double MARK_RADIUS = 4;

  /** Scalp farther than this share of the radius from every electrode stays blank. */
  private static final double REACH = 0.45;

  private final List<String> labels;
  private final List<Point> points;
  private final double[] values;
  private final ColourScale colours;
  private int diameter = DEFAULT_DIAMETER;
  private int[] marked = {};

  public ScalpMap(
      String title,
      List<String> labels,
      List<Position> positions,
      double[] values,
      ColourScale colours) {
    super(title);
    this.labels = labels;
    this.points = ScalpProjection.flatten(positions);
    this.values = values;
    this.colours = colours;
  }

  /**
   * Enlarges the electrodes at these ascending places in the list, such as the significant ones.
   */
  ScalpMap mark(int[] electrodes) {
    marked = electrodes;
    return this;
  }

  public ScalpMap size(int diameterPixels) {
    diameter = diameterPixels;
    return this;
  }

  @Override
  public String svg() {
    Box head = new Box(FEATURE_PIXELS, Svg.TITLE_HEIGHT + FEATURE_PIXELS, diameter, diameter);
    Box withEars = new Box(0, head.top(), diameter + 1.5 * FEATURE_PIXELS, diameter);
    int width = (int) withEars.right() + colours.margin();
    Svg svg = new Svg(title, width, (int) head.bottom() + FEATURE_PIXELS);
    ColourScale.Fitted fitted = colours.fit(Arrays.stream(values));
    drawField(svg, head, fitted);
    drawHead(svg, head);
    drawElectrodes(svg, head);
    if (colours.hasBar()) {
      fitted.drawBar(svg, withEars);
    }
    return svg.finish();
  }

  private void drawField(Svg svg, Box head, ColourScale.Fitted fitted) {
    int[] known =
        IntStream.range(0, values.length).filter(i -> Double.isFinite(values[i])).toArray();
    if (known.length == 0) {
      return;
    }
    List<Point> sites = Arrays.stream(known).mapToObj(points::get).toList();
    ThinPlateSpline surface =
        new ThinPlateSpline(sites, Arrays.stream(known).mapToDouble(i -> values[i]).toArray());
    new Raster(
            RASTER_SIDE,
            RASTER_SIDE,
            (column, row) -> {
              Point at = new Point(inDisc(column), -inDisc(row));
              boolean covered =
                  Math.hypot(at.x(), at.y()) <= 1
                      && sites.stream().anyMatch(site -> site.distanceTo(at) < REACH);
              return covered ? fitted.argb(surface.value(at)) : ColourScale.TRANSPARENT;
            })
        .drawSmooth(svg, head);
  }

  private static double inDisc(int pixel) {
    return 2 * (pixel + 0.5) / RASTER_SIDE - 1;
  }

  private static void drawHead(Svg svg, Box head) {
    svg.add("<g fill='none' stroke='%s' stroke-width='2'>", Svg.INK);
    svg.add(
        "<circle cx='%s' cy='%s' r='%s' stroke-width='3'/>",
        head.centreX(), head.centreY(), head.width() / 2);
    svg.add("<path d='M%s %sm-12 0l12 -11l12 11'/>", head.centreX(), head.top());
    svg.add("<path d='M%s %sm0 -16c-11 0 -11 32 0 32'/>", head.left(), head.centreY());
    svg.add("<path d='M%s %sm0 -16c11 0 11 32 0 32'/></g>", head.right(), head.centreY());
  }

  private void drawElectrodes(Svg svg, Box head) {
    svg.add("<g font-size='9' stroke='#fff' stroke-width='2' paint-order='stroke'>");
    double[] x = new double[points.size()];
    double[] above = new double[points.size()];
    for (int i = 0; i < points.size(); i++) {
      x[i] = head.centreX() + points.get(i).x() * head.width() / 2;
      double y = head.centreY() - points.get(i).y() * head.height() / 2;
      double radius = Arrays.binarySearch(marked, i) >= 0 ? MARK_RADIUS : ELECTRODE_RADIUS;
      svg.dot(x[i], y, radius, Svg.INK, labels.get(i) + ": " + Text.number(values[i]));
      above[i] = y - Svg.BASELINE_DROP;
    }
    boolean roomy = x.length <= MOST_LABELS || diameter > DEFAULT_DIAMETER;
    List<String> names = labels.stream().map(Labels::brief).toList();
    MapNames.draw(svg, names, values, x, above, roomy ? x.length : FEW_LABELS);
    svg.add("</g>");
  }
}
