package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import java.util.Arrays;

/** A matrix in colour, such as a comodulogram or a correlation matrix. NaN is grey. */
public final class HeatMap extends Plot {
  private static final int DEFAULT_HEIGHT = 360;
  private static final double MARK_RADIUS = 1.8;
  private static final String MISSING_OPACITY = "0.4";

  private final double[][] values;
  private final ColourScale colours;
  private Side columns;
  private Side rows;
  private boolean[][] marked = {};
  private int width = HALF_WIDTH;
  private int height = DEFAULT_HEIGHT;

  /** An axis and the centres of the cells along it, ascending. */
  private record Side(Axis axis, double[] centres) {
    static Side counting(Axis axis, int cells) {
      return new Side(axis, XyPlot.steps(0, 1, cells));
    }

    /** The cells' borders: halfway between centres, as the axis measures. */
    double[] edges() {
      double[] at = Arrays.stream(centres).map(axis::warp).toArray();
      int last = at.length - 1;
      double[] edges = new double[at.length + 1];
      edges[0] = at[0] - (last == 0 ? 1 : at[1] - at[0]) / 2;
      edges[last + 1] = at[last] + (last == 0 ? 1 : at[last] - at[last - 1]) / 2;
      for (int i = 1; i <= last; i++) {
        edges[i] = (at[i - 1] + at[i]) / 2;
      }
      return Arrays.stream(edges).map(axis::unwarp).toArray();
    }

    /** The cell under each pixel of the scale, from its lower pixel on; −1 outside all cells. */
    int[] cellsByPixel(Scale scale) {
      double[] edges = Arrays.stream(edges()).map(scale::pixel).toArray();
      double origin = Math.min(scale.startPixel(), scale.endPixel());
      int[] cells = new int[(int) Math.round(Math.abs(scale.endPixel() - scale.startPixel()))];
      Arrays.fill(cells, -1);
      for (int cell = 0; cell < centres.length; cell++) {
        long from = Math.round(Math.min(edges[cell], edges[cell + 1]) - origin);
        long to = Math.round(Math.max(edges[cell], edges[cell + 1]) - origin);
        Arrays.fill(
            cells, Math.clamp(from, 0, cells.length), Math.clamp(to, 0, cells.length), cell);
      }
      return cells;
    }
  }

  /**
   * Cells stand at 0, 1, 2 and so on, which suits category axes, unless {@link #at} places them.
   *
   * @param values by row (y), then column (x)
   */
  public HeatMap(String title, Axis xAxis, Axis yAxis, double[][] values, ColourScale colours) {
    super(title);
    if (values.length == 0 || values[0].length == 0) {
      throw new IllegalArgumentException("the heat map '" + title + "' has no cells");
    }

    this.values = values;
    this.colours = colours;
    columns = Side.counting(xAxis, values[0].length);
    rows = Side.counting(yAxis, values.length);
  }

  /** The centres of the columns and of the rows, ascending. They need not be evenly spaced. */
  public HeatMap at(double[] x, double[] y) {
    columns = new Side(columns.axis(), x);
    rows = new Side(rows.axis(), y);
    return this;
  }

  /** Puts a dot on each cell that is true, by row and then column. */
  public HeatMap mark(boolean[][] significant) {
    marked = significant;
    return this;
  }

  public HeatMap size(int widthPixels, int heightPixels) {
    width = widthPixels;
    height = heightPixels;
    return this;
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title, width, height);
    Grid grid = layOut();
    ColourScale.Fitted fitted = colours.fit(Arrays.stream(values).flatMapToDouble(Arrays::stream));
    svg.fill(grid.box(), Colour.GREY.hex(), MISSING_OPACITY);
    int[] columnAt = columns.cellsByPixel(grid.x());
    int[] rowAt = rows.cellsByPixel(grid.y());
    new Raster(
            columnAt.length,
            rowAt.length,
            (x, y) ->
                columnAt[x] < 0 || rowAt[y] < 0
                    ? ColourScale.TRANSPARENT
                    : fitted.argb(values[rowAt[y]][columnAt[x]]))
        .drawBlocky(svg, grid.box());
    svg.clipped(grid.box(), () -> drawMarks(svg, grid));
    svg.outline(grid.box());
    grid.labelX(svg);
    grid.labelY(svg);
    fitted.drawBar(svg, grid.box());
    return svg.finish();
  }

  private Grid layOut() {
    double left = Grid.leftMargin(rows.axis());
    double innerWidth = width - left - ColourScale.BAR_MARGIN;
    double innerHeight = height - Svg.TITLE_HEIGHT - Grid.bottomMargin(columns.axis(), innerWidth);
    Box box = new Box(left, Svg.TITLE_HEIGHT, innerWidth, innerHeight);
    boolean downwards = !rows.axis().categories().isEmpty();
    return new Grid(
        box,
        columns.axis().fit(Arrays.stream(columns.edges()), 0, box.left(), box.right()),
        rows.axis()
            .fit(
                Arrays.stream(rows.edges()),
                0,
                downwards ? box.top() : box.bottom(),
                downwards ? box.bottom() : box.top()));
  }

  private void drawMarks(Svg svg, Grid grid) {
    for (int row = 0; row < marked.length; row++) {
      for (int column = 0; column < marked[row].length; column++) {
        if (marked[row][column]) {
          double x = grid.x().pixel(columns.centres()[column]);
          svg.dot(x, grid.y().pixel(rows.centres()[row]), MARK_RADIUS, Svg.INK, "");
        }
      }
    }
  }
}
