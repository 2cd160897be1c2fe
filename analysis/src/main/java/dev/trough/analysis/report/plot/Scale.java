package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** An axis laid out in pixels. {@code from} and {@code to} are {@link Axis#warp warped} values. */
record Scale(Axis axis, double from, double to, double startPixel, double endPixel) {
  private static final double RESOLUTION = 1e-9;
  private static final double FAR_OUTSIDE_PIXELS = 1e5;
  private static final int FEWEST_INTERVALS = 3;
  private static final int LONGEST_PLAIN_LABEL = 6;
  private static final int[] ROUND_STEPS = {1, 2, 5};

  record Tick(double pixel, String label) {}

  static boolean isDegenerate(double from, double to) {
    return !(to - from > RESOLUTION * Math.abs(from));
  }

  /** NaN for a value that the axis cannot show. */
  double pixel(double value) {
    double share = (axis.warp(value) - from) / (to - from);
    double pixel = startPixel + share * (endPixel - startPixel);
    return Double.isFinite(pixel)
        ? Math.clamp(pixel, -FAR_OUTSIDE_PIXELS, FAR_OUTSIDE_PIXELS)
        : Double.NaN;
  }

  /** Round values about {@code spacingPixels} apart, or as many category names as fit. */
  List<Tick> ticks(double spacingPixels) {
    double length = Math.abs(endPixel - startPixel);
    if (!axis.categories().isEmpty()) {
      return categoryTicks(length);
    }
    double wanted = Math.max(FEWEST_INTERVALS, length / spacingPixels);
    return axis.isLogarithmic() && to - from >= 1 ? decadeTicks(wanted) : evenTicks(wanted);
  }

  private List<Tick> categoryTicks(double length) {
    List<String> names = axis.categories();
    int stride = (int) Math.ceil(names.size() * Grid.CATEGORY_PIXELS / length);
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < names.size(); i += stride) {
      ticks.add(new Tick(pixel(i), names.get(i)));
    }
    return ticks;
  }

  private List<Tick> decadeTicks(double wanted) {
    boolean subdivide = (to - from) * ROUND_STEPS.length <= 2 * wanted;
    int stride = (int) Math.ceil((to - from) / (2 * wanted));
    List<Tick> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(from); decade <= to; decade += stride) {
      for (int i = 0; i < (subdivide ? ROUND_STEPS.length : 1); i++) {
        addIfInside(ticks, BigDecimal.valueOf(ROUND_STEPS[i], -decade));
      }
    }
    return ticks;
  }

  private List<Tick> evenTicks(double wanted) {
    double low = axis.unwarp(from);
    double high = axis.unwarp(to);
    BigDecimal step = roundStep((high - low) / wanted);
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.ceil(high / step.doubleValue());
    for (long i = (long) Math.floor(low / step.doubleValue()); i <= last; i++) {
      addIfInside(ticks, step.multiply(BigDecimal.valueOf(i)));
    }
    return ticks;
  }

  /** The step of the 1, 2, 5 series that is nearest on a logarithmic scale. */
  private static BigDecimal roundStep(double rough) {
    long rank = Math.round(Math.log10(rough) * ROUND_STEPS.length);
    return BigDecimal.valueOf(
        ROUND_STEPS[Math.floorMod(rank, ROUND_STEPS.length)],
        (int) -Math.floorDiv(rank, ROUND_STEPS.length));
  }

  private void addIfInside(List<Tick> ticks, BigDecimal value) {
    double warped = axis.warp(value.doubleValue());
    double slack = (to - from) * RESOLUTION;
    if (warped >= from - slack && warped <= to + slack) {
      ticks.add(new Tick(pixel(value.doubleValue()), label(value.stripTrailingZeros())));
    }
  }

  private static String label(BigDecimal value) {
    String plain = value.toPlainString();
    boolean mostlyZeros = plain.length() > LONGEST_PLAIN_LABEL && value.precision() <= 2;
    return mostlyZeros
        ? Text.format("%.1e", value).replaceFirst("(\\.0)?e\\+?(-?)0*", "e$2")
        : plain;
  }
}
