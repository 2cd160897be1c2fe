package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Text;

/** An SVG document under construction. Lengths are in pixels. */
final class Svg {
  static final String INK = Colour.BLACK.hex();
  static final double CHARACTER_WIDTH = 6.6;
  static final int LINE_HEIGHT = 16;
  static final int TITLE_HEIGHT = 26;

  /** From a line of text's middle down to its baseline. */
  static final int BASELINE_DROP = 4;

  private static final int TITLE_INDENT = 6;

  enum Anchor {
    START("start"),
    MIDDLE("middle"),
    END("end");

    private final String keyword;

    Anchor(String keyword) {
      this.keyword = keyword;
    }
  }

  private final StringBuilder markup = new StringBuilder();

  Svg(String title, int width, int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$s' height='%2$s'"
            + " viewBox='0 0 %1$s %2$s' font-family='Helvetica, Arial, sans-serif' font-size='12'"
            + " fill='%3$s'><title>%4$s</title><rect width='100%%' height='100%%' fill='#fff'/>",
        width, height, INK, title);
    add(
        "<text x='%s' y='%s' font-size='13' font-weight='bold'>%s</text>",
        TITLE_INDENT, LINE_HEIGHT, title);
  }

  /** Fills each {@code %s}: doubles are rounded to a tenth of a pixel and text is escaped. */
  @SuppressWarnings("AnnotateFormatMethod")
  void add(String template, Object... values) {
    Object[] safe = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      safe[i] = values[i] instanceof Double px ? pixels(px) : Text.escape(values[i].toString());
    }
    markup.append(Text.format(template.replace('\'', '"'), safe));
  }

  static String pixels(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  void text(double x, double y, Anchor anchor, String words) {
    add("<text x='%s' y='%s' text-anchor='%s'>%s</text>", x, y, anchor.keyword, words);
  }

  /** Text that reads upwards. */
  void upright(double x, double y, Anchor anchor, String words) {
    add(
        "<text transform='translate(%s %s) rotate(-90)' text-anchor='%s'>%s</text>",
        x, y, anchor.keyword, words);
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    add("<path d='M%s %sL%s %s' stroke='%s'/>", x1, y1, x2, y2, colour);
  }

  void fill(Box box, String colour, String opacity) {
    add(
        "<rect x='%s' y='%s' width='%s' height='%s' fill='%s' opacity='%s'/>",
        box.left(), box.top(), box.width(), box.height(), colour, opacity);
  }

  void outline(Box box) {
    add(
        "<rect x='%s' y='%s' width='%s' height='%s' fill='none' stroke='%s'/>",
        box.left(), box.top(), box.width(), box.height(), Colour.GREY.hex());
  }

  /** A dot that shows on any background and names itself under the pointer. */
  void dot(double x, double y, double radius, String colour, String tooltip) {
    add(
        "<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='#fff' stroke-width='0.7'>",
        x, y, radius, colour);
    add(tooltip.isEmpty() ? "</circle>" : "<title>%s</title></circle>", tooltip);
  }

  /** Runs {@code drawing} with everything outside the box cut off. */
  void clipped(Box box, Runnable drawing) {
    add(
        "<svg x='%1$s' y='%2$s' width='%3$s' height='%4$s' viewBox='%1$s %2$s %3$s %4$s'>",
        box.left(), box.top(), box.width(), box.height());
    drawing.run();
    add("</svg>");
  }

  String finish() {
    return markup + "</svg>";
  }
}
