package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.plot.Scale.Tick;
import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.List;

/** A plot's data area, with its two scales and the means to label them. */
record Grid(Box box, Scale x, Scale y) {
  static final double CATEGORY_PIXELS = 10;
  static final int RIGHT_MARGIN = 18;
  static final int Y_TICK_SPACING = 45;
  static final int GAP = 6;
  private static final int X_TICK_SPACING = 80;
  private static final int NUMBER_CHARACTERS = 6;
  private static final int LONGEST_NAME = 28;
  private static final String RULE_COLOUR = "#e8ebef";

  static double leftMargin(Axis axis) {
    return Svg.LINE_HEIGHT + 2 * GAP + tickLabelWidth(axis);
  }

  static double bottomMargin(Axis axis, double width) {
    double tickLabels = namesAreUpright(axis, width) ? tickLabelWidth(axis) : Svg.LINE_HEIGHT;
    return tickLabels + Svg.LINE_HEIGHT + 2 * GAP;
  }

  private static double tickLabelWidth(Axis axis) {
    int characters =
        axis.categories().stream().mapToInt(String::length).max().orElse(NUMBER_CHARACTERS);
    return Math.min(characters, LONGEST_NAME) * Svg.CHARACTER_WIDTH;
  }

  private static boolean namesAreUpright(Axis axis, double width) {
    return axis.categories().size() * (tickLabelWidth(axis) + GAP) > width;
  }

  void drawRules(Svg svg) {
    if (x.axis().categories().isEmpty()) {
      for (Tick tick : x.ticks(X_TICK_SPACING)) {
        svg.line(tick.pixel(), box.top(), tick.pixel(), box.bottom(), RULE_COLOUR);
      }
    }
    for (Tick tick : y.ticks(Y_TICK_SPACING)) {
      svg.line(box.left(), tick.pixel(), box.right(), tick.pixel(), RULE_COLOUR);
    }
  }

  void labelX(Svg svg) {
    boolean upright = namesAreUpright(x.axis(), box.width());
    List<Tick> ticks = x.ticks(X_TICK_SPACING);
    openTickLabels(svg, x, ticks.size(), box.width());
    for (Tick tick : ticks) {
      if (upright) {
        svg.upright(tick.pixel() + Svg.BASELINE_DROP, box.bottom() + GAP, Anchor.END, name(tick));
      } else {
        svg.text(tick.pixel(), box.bottom() + Svg.LINE_HEIGHT, Anchor.MIDDLE, name(tick));
      }
    }
    svg.add("</g>");
    double baseline = box.bottom() + bottomMargin(x.axis(), box.width()) - 2 * Svg.BASELINE_DROP;
    svg.text(box.centreX(), baseline, Anchor.MIDDLE, x.axis().label());
  }

  void labelY(Svg svg) {
    List<Tick> ticks = y.ticks(Y_TICK_SPACING);
    openTickLabels(svg, y, ticks.size(), box.height());
    for (Tick tick : ticks) {
      svg.text(box.left() - GAP, tick.pixel() + Svg.BASELINE_DROP, Anchor.END, name(tick));
    }
    svg.add("</g>");
    svg.upright(Svg.LINE_HEIGHT, box.centreY(), Anchor.MIDDLE, y.axis().label());
  }

  private static void openTickLabels(Svg svg, Scale scale, int count, double length) {
    boolean crowded = !scale.axis().categories().isEmpty() && count * Svg.LINE_HEIGHT > length;
    svg.add("<g font-size='%s'>", crowded ? 9 : 11);
  }

  private static String name(Tick tick) {
    String label = tick.label();
    return label.length() <= LONGEST_NAME
        ? label
        : "…" + label.substring(label.length() - LONGEST_NAME + 1);
  }
}
