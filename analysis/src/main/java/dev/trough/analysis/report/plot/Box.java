package dev.trough.analysis.report.plot;

/** A rectangle in pixels, with y running down. */
record Box(double left, double top, double width, double height) {
  static Box between(double x1, double y1, double x2, double y2) {
    return new Box(Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1));
  }

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  double centreX() {
    return left + width / 2;
  }

  double centreY() {
    return top + height / 2;
  }
}
