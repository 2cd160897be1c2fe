package dev.trough.analysis.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and users' words, as they appear in reports. */
public final class Text {
  private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e9;
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Text() {}

  /** Three decimals, or three significant digits if those are more; the same in every locale. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN)) {
      return String.format(Locale.ROOT, "%.2e", value).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded =
        size < 1 ? exact.round(THREE_DIGITS) : exact.setScale(3, RoundingMode.HALF_UP);
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** {@link String#format}, whatever the machine's locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String template, Object... arguments) {
    return String.format(Locale.ROOT, template, arguments);
  }

  /** Makes text inert in HTML and SVG, between tags or in a quoted attribute. */
  public static String escape(String text) {
    return oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String oneLine(String text) {
    return CONTROL_CHARACTERS.matcher(text).replaceAll(" ");
  }
}
