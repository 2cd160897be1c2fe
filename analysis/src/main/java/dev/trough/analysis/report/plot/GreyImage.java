package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slice or a projection of a volume, with an optional map in colour and labelled points. */
public final class GreyImage extends Plot {
  private static final int DEFAULT_SIDE = 300;
  private static final int LEGEND_HEIGHT = 14;
  private static final double MARK_RADIUS = 3;

  private record Mark(double column, double row, String label) {}

  private record Legend(int fromColumn, int toColumn, String left, String middle, String right) {}

  private record Overlay(double[][] values, ColourScale colours) {}

  private final double[][] values;
  private final List<Mark> marks = new ArrayList<>();
  private final List<Legend> legends = new ArrayList<>();
  private ColourScale greys = ColourScale.grey("");
  private @Nullable Overlay overlay;
  private double pixelAspect = 1;
  private int longerSide = DEFAULT_SIDE;

  /** The values go by row, from the top, and then by column. */
  public GreyImage(String title, double[][] values) {
    super(title);
    this.values = values;
  }

  /** The values shown as black and as white. */
  public GreyImage window(double black, double white) {
    greys = greys.range(black, white);
    return this;
  }

  /** For voxels that are not square. Any one unit will do. */
  public GreyImage voxelSize(double columnWidth, double rowHeight) {
    pixelAspect = rowHeight / columnWidth;
    return this;
  }

  /** A map of the same shape, drawn on top wherever it is not NaN. */
  public GreyImage overlay(double[][] map, ColourScale colours) {
    overlay = new Overlay(map, colours);
    return this;
  }

  /** A dot at a voxel's index, which may be fractional. The label may be empty. */
  public GreyImage mark(double column, double row, String label) {
    marks.add(new Mark(column, row, label));
    return this;
  }

  /** Words under some of the columns. */
  public GreyImage legend(int fromColumn, int toColumn, String left, String middle, String right) {
    legends.add(new Legend(fromColumn, toColumn, left, middle, right));
    return this;
  }

  public GreyImage size(int longerSidePixels) {
    longerSide = longerSidePixels;
    return this;
  }

  @Override
  public String svg() {
    int columns = values[0].length;
    double columnPixels = longerSide / Math.max(columns, values.length * pixelAspect);
    double rowPixels = columnPixels * pixelAspect;
    Box box =
        new Box(Grid.GAP, Svg.TITLE_HEIGHT, columns * columnPixels, values.length * rowPixels);
    double right = box.right() + (overlay == null ? Grid.GAP : ColourScale.BAR_MARGIN);
    double width = Math.max(right, (title.length() + 2) * Svg.CHARACTER_WIDTH);
    double bottom = box.bottom() + (legends.isEmpty() ? 0 : LEGEND_HEIGHT);
    Svg svg = new Svg(title, (int) width, (int) bottom + Grid.GAP);
    for (Legend legend : legends) {
      double from = box.left() + legend.fromColumn() * columnPixels + MARK_RADIUS;
      double to = box.left() + legend.toColumn() * columnPixels - MARK_RADIUS;
      svg.text(from, bottom, Anchor.START, legend.left());
      svg.text((from + to) / 2, bottom, Anchor.MIDDLE, legend.middle());
      svg.text(to, bottom, Anchor.END, legend.right());
    }
    paint(svg, box, values, greys);
    if (overlay != null) {
      paint(svg, box, overlay.values(), overlay.colours()).drawBar(svg, box);
    }
    svg.add("<g font-size='9' fill='%s'>", Colour.ORANGE.hex());
    for (Mark mark : marks) {
      double x = box.left() + (mark.column() + 0.5) * columnPixels;
      double y = box.top() + (mark.row() + 0.5) * rowPixels;
      svg.dot(x, y, MARK_RADIUS, Colour.VERMILION.hex(), mark.label());
      svg.text(x + MARK_RADIUS, y - MARK_RADIUS, Anchor.START, mark.label());
    }
    svg.add("</g>");
    return svg.finish();
  }

  private static ColourScale.Fitted paint(Svg svg, Box box, double[][] map, ColourScale colours) {
    ColourScale.Fitted fitted = colours.fit(Arrays.stream(map).flatMapToDouble(Arrays::stream));
    new Raster(map[0].length, map.length, (column, row) -> fitted.argb(map[row][column]))
        .drawBlocky(svg, box);
    return fitted;
  }
}
