package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/** Named lanes over one time axis, each with bars where something holds. */
public final class LanePlot extends Plot {
  /** About one for each pixel, so that a plot's size does not grow with what it shows. */
  private static final int CELLS = 900;

  private static final int LANE_HEIGHT = 20;
  private static final int BAR_HEIGHT = 14;
  private static final int RIGHT_MARGIN = 24;
  private static final double NARROWEST_BAR = 1.5;

  private final String xLabel;
  private final double from;
  private final double to;
  private final List<Lane> lanes = new ArrayList<>();

  /** The stretches of one lane. It is drawn once it has been given to {@link #add}. */
  public final class Bars {
    private final BitSet cells = new BitSet(CELLS);

    /** However short it is, it shows. */
    public void cover(double start, double end) {
      if (end >= from && start <= to) {
        cells.set(cell(start), cell(Math.max(start, Math.nextDown(end))) + 1);
      }
    }

    public boolean isEmpty() {
      return cells.isEmpty();
    }

    private int cell(double x) {
      return Math.clamp((long) ((x - from) / (to - from) * CELLS), 0, CELLS - 1);
    }
  }

  private record Lane(String name, Colour colour, Bars bars) {}

  public LanePlot(String title, String xLabel, double from, double to) {
    super(title);
    this.xLabel = xLabel;
    this.from = from;
    this.to = to;
  }

  /** Adds a lane below the others. */
  public Bars add(String name, Colour colour, Bars bars) {
    lanes.add(new Lane(name, colour, bars));
    return bars;
  }

  @Override
  public String svg() {
    Axis x = Axis.linear(xLabel).range(from, to);
    Axis y = Axis.categories("", lanes.stream().map(Lane::name).toList());
    double left = Grid.leftMargin(y);
    Box box =
        new Box(
            left, Svg.TITLE_HEIGHT, FULL_WIDTH - left - RIGHT_MARGIN, LANE_HEIGHT * lanes.size());
    Grid grid =
        new Grid(
            box,
            x.fit(DoubleStream.of(from, to), 0, box.left(), box.right()),
            y.fit(DoubleStream.of(-0.5, lanes.size() - 0.5), 0, box.top(), box.bottom()));
    Svg svg = new Svg(title, FULL_WIDTH, (int) (box.bottom() + Grid.bottomMargin(x, box.width())));
    double cellWidth = box.width() / CELLS;
    for (int row = 0; row < lanes.size(); row++) {
      double top = grid.y().pixel(row) - BAR_HEIGHT / 2.0;
      svg.fill(new Box(left, top, box.width(), BAR_HEIGHT), Colour.GREY.hex(), "0.12");
      BitSet cells = lanes.get(row).bars.cells;
      int start = cells.nextSetBit(0);
      while (start >= 0) {
        int end = cells.nextClearBit(start);
        double width = Math.max(NARROWEST_BAR, (end - start) * cellWidth);
        svg.fill(
            new Box(left + start * cellWidth, top, width, BAR_HEIGHT),
            lanes.get(row).colour.hex(),
            "1");
        start = cells.nextSetBit(end);
      }
    }
    svg.outline(box);
    grid.labelX(svg);
    grid.labelY(svg);
    return svg.finish();
  }
}
