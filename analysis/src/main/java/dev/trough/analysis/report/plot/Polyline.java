package dev.trough.analysis.report.plot;

/**
 * Builds SVG path data. Of the points in one pixel column only the lowest and the highest are kept,
 * in their order, so a trace of any length stays small and loses no peak. NaN lifts the pen.
 */
final class Polyline {
  private record Point(double x, double y, long order) {}

  private static final Point NONE = new Point(Double.NaN, Double.NaN, -1);

  private final StringBuilder path = new StringBuilder();
  private Point lowest = NONE;
  private Point highest = NONE;
  private long count;
  private boolean penDown;

  static String segment(double x1, double y1, double x2, double y2) {
    return "M%s %sL%s %s".formatted(Svg.pixels(x1), Svg.pixels(y1), Svg.pixels(x2), Svg.pixels(y2));
  }

  void add(double x, double y) {
    if (Double.isNaN(x + y)) {
      flushColumn();
      penDown = false;
      return;
    }
    Point point = new Point(x, y, count++);
    if (Math.floor(x) != Math.floor(lowest.x())) {
      flushColumn();
      lowest = point;
      highest = point;
    } else if (y < lowest.y()) {
      lowest = point;
    } else if (y > highest.y()) {
      highest = point;
    }
  }

  private void flushColumn() {
    if (lowest.equals(NONE)) {
      return;
    }
    boolean lowestFirst = lowest.order() < highest.order();
    emit(lowestFirst ? lowest : highest);
    if (!lowest.equals(highest)) {
      emit(lowestFirst ? highest : lowest);
    }
    lowest = NONE;
  }

  private void emit(Point point) {
    path.append(penDown ? ' ' : 'M').append(Svg.pixels(point.x()));
    path.append(',').append(Svg.pixels(point.y()));
    penDown = true;
  }

  String path() {
    flushColumn();
    return path.toString();
  }
}
