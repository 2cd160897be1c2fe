package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.ArrayList;
import java.util.List;

/** Plots one above the other on a single x axis, each with its own y axis. */
public final class StackedPlot extends Plot {
  private static final int DEFAULT_ROW_HEIGHT = 90;
  private static final int ROW_HEADING_HEIGHT = 24;

  private final Axis xAxis;
  private final List<XyPlot> rows = new ArrayList<>();
  private int width = FULL_WIDTH;
  private int rowHeight = DEFAULT_ROW_HEIGHT;

  public StackedPlot(String title, Axis xAxis) {
    super(title);
    this.xAxis = xAxis;
  }

  /** Adds a row below the others and returns it to be filled. Keep its axis label to the unit. */
  public XyPlot row(String rowTitle, Axis yAxis) {
    XyPlot row = new XyPlot(rowTitle, xAxis, yAxis);
    rows.add(row);
    return row;
  }

  public StackedPlot size(int widthPixels, int rowHeightPixels) {
    width = widthPixels;
    rowHeight = rowHeightPixels;
    return this;
  }

  @Override
  public String svg() {
    double left = rows.stream().mapToDouble(row -> Grid.leftMargin(row.yAxis())).max().orElse(0);
    double innerWidth = width - left - Grid.RIGHT_MARGIN;
    int pitch = ROW_HEADING_HEIGHT + rowHeight;
    int height =
        Svg.TITLE_HEIGHT + rows.size() * pitch + (int) Grid.bottomMargin(xAxis, innerWidth);
    Scale xScale =
        xAxis.fit(
            rows.stream().flatMapToDouble(row -> row.series().xs()), 0, left, left + innerWidth);
    Svg svg = new Svg(title, width, height);
    for (int i = 0; i < rows.size(); i++) {
      Box box =
          new Box(left, Svg.TITLE_HEIGHT + i * pitch + ROW_HEADING_HEIGHT, innerWidth, rowHeight);
      drawHeading(svg, rows.get(i), box);
      Grid grid = rows.get(i).draw(svg, box, xScale);
      if (i == rows.size() - 1) {
        grid.labelX(svg);
      }
    }
    return svg.finish();
  }

  private static void drawHeading(Svg svg, XyPlot row, Box box) {
    svg.text(box.left(), box.top() - Grid.GAP, Anchor.START, row.title());
    double indent = Math.max(box.width() / 3, (row.title().length() + 2) * Svg.CHARACTER_WIDTH);
    row.series()
        .drawLegend(svg, box.left() + indent, box.top() - Svg.LINE_HEIGHT + 1, Double.MAX_VALUE);
  }
}
