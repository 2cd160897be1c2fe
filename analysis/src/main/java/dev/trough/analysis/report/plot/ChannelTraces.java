package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Svg.Anchor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A moment on several channels, one above the other on one scale, small enough to tile. */
public final class ChannelTraces extends Plot {
  private static final int WIDTH = 320;
  private static final int LABEL_WIDTH = 62;
  private static final int LONGEST_LABEL = 10;
  private static final int ROW_HEIGHT = 20;
  private static final double TALLEST_ROWS = 2.5;

  private record Row(String label, float[] microvolts, Colour colour) {}

  private final List<Row> rows = new ArrayList<>();
  private final double firstSeconds;
  private final double lastSeconds;

  /** A line is drawn at 0 s. */
  public ChannelTraces(String title, double firstSeconds, double lastSeconds) {
    super(title);
    this.firstSeconds = firstSeconds;
    this.lastSeconds = lastSeconds;
  }

  /** The values are finite, evenly spaced and near zero on average. */
  public void add(String label, float[] microvolts, Colour colour) {
    rows.add(new Row(label, microvolts, colour));
  }

  @Override
  public String svg() {
    Box box =
        new Box(
            LABEL_WIDTH,
            Svg.TITLE_HEIGHT,
            WIDTH - LABEL_WIDTH - Grid.GAP,
            (rows.size() + 2) * ROW_HEIGHT);
    Svg svg = new Svg(title, WIDTH, (int) box.bottom() + Svg.LINE_HEIGHT);
    double zero = box.left() + box.width() * firstSeconds / (firstSeconds - lastSeconds);
    svg.line(zero, box.top(), zero, box.bottom(), Colour.ORANGE.hex());
    double microvoltsPerRow = 0;
    for (int index = 0; index < rows.size(); index++) {
      double room = Math.min(TALLEST_ROWS, Math.min(index, rows.size() - 1 - index) + 1.5);
      for (float value : rows.get(index).microvolts()) {
        microvoltsPerRow = Math.max(microvoltsPerRow, Math.abs(value) / room);
      }
    }
    svg.add("<g font-size='10'>");
    for (int index = 0; index < rows.size(); index++) {
      double middle = box.top() + (index + 1.5) * ROW_HEIGHT;
      draw(svg, box, rows.get(index), middle, ROW_HEIGHT / microvoltsPerRow);
    }
    double below = box.bottom() + Svg.LINE_HEIGHT - Svg.BASELINE_DROP;
    String spacing = new BigDecimal(microvoltsPerRow, new MathContext(2)).toPlainString();
    svg.text(box.left(), below, Anchor.START, Text.format("%.1f s", firstSeconds));
    svg.text(box.centreX(), below, Anchor.MIDDLE, spacing + " µV a row, positive up");
    svg.text(box.right(), below, Anchor.END, Text.format("%.1f s", lastSeconds));
    svg.add("</g>");
    return svg.finish();
  }

  private static void draw(Svg svg, Box box, Row row, double middle, double pixelsPerMicrovolt) {
    String label = row.label();
    svg.text(
        box.left() - Svg.BASELINE_DROP,
        middle + Svg.BASELINE_DROP,
        Anchor.END,
        label.length() > LONGEST_LABEL
            ? "…" + label.substring(label.length() - LONGEST_LABEL + 1)
            : label);
    // Relative steps in half pixels keep a page of hundreds of these small.
    StringBuilder path = new StringBuilder();
    long height = 0;
    for (float value : row.microvolts()) {
      long next = Math.round(-2 * value * pixelsPerMicrovolt);
      path.append(path.isEmpty() ? "m0 " : " 1 ").append(next - height);
      height = next;
    }
    svg.add(
        "<path transform='translate(%s %s) scale(%s .5)' d='%s' fill='none' stroke='%s'"
            + " vector-effect='non-scaling-stroke'/>",
        box.left(),
        middle,
        Text.number(box.width() / (row.microvolts().length - 1)),
        path,
        row.colour().hex());
  }
}
