package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A table's way of writing numbers. The other mark, or a space, may group thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  /** A number that either convention could have written, such as 1.234. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Up to here, digits and powers of ten are exact in a double, and so is their quotient. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final char decimal;
  private final char group;
  private final Pattern grouped;

  DecimalMark(char decimal, char group) {
    this.decimal = decimal;
    this.group = group;
    grouped =
        Pattern.compile(
            "[-+−]?[1-9]\\d{0,2}([" + group + "'’ \\u202F]\\d{3}){1,6}([" + decimal + "]\\d*)?");
  }

  /** The convention that the cells show. */
  static DecimalMark detect(List<String> cells) {
    List<String> numbers = cells.stream().filter(Cells::looksNumeric).toList();
    List<String> clear =
        numbers.stream().filter(cell -> !AMBIGUOUS.matcher(cell).matches()).toList();
    long points = clear.stream().filter(cell -> Double.isFinite(POINT.valueOrNan(cell))).count();
    long commas = clear.stream().filter(cell -> Double.isFinite(COMMA.valueOrNan(cell))).count();
    if (points != commas) {
      return points > commas ? POINT : COMMA;
    }
    List<String> withComma = numbers.stream().filter(cell -> cell.contains(",")).toList();
    if (!withComma.isEmpty() && numbers.stream().anyMatch(cell -> cell.contains("."))) {
      throw new BadInputException(
          "its numbers mix points and commas, so "
              + Numbers.quote(withComma.getFirst())
              + " is ambiguous; save it with one decimal mark and no thousands separators");
    }
    return withComma.isEmpty() ? POINT : COMMA;
  }

  /** The cell's number; NaN where it says that it has none, and empty for any other text. */
  public OptionalDouble parse(String cell) {
    double value = valueOrNan(cell);
    return Double.isNaN(value) && !Cells.isMissing(cell)
        ? OptionalDouble.empty()
        : OptionalDouble.of(value);
  }

  /** The cell's number, or NaN for anything else. */
  public double valueOrNan(String cell) {
    boolean negative = cell.startsWith("-");
    long mantissa = 0;
    int digits = 0;
    int digitsBeforeMark = -1;
    for (int at = negative ? 1 : 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      if (next >= '0' && next <= '9' && digits < EXACT_DIGITS) {
        mantissa = 10 * mantissa + (next - '0');
        digits++;
      } else if (next == decimal && digitsBeforeMark < 0) {
        digitsBeforeMark = digits;
      } else {
        return unusual(cell);
      }
    }
    double value = mantissa / POWERS_OF_TEN[digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark];
    return digits == 0 ? Double.NaN : (negative ? -value : value);
  }

  private double unusual(String cell) {
    OptionalDouble plain = cell.indexOf(group) < 0 ? Numbers.parse(cell) : OptionalDouble.empty();
    if (plain.isPresent()) {
      return plain.getAsDouble();
    }
    if (grouped.matcher(cell).matches()) {
      return Numbers.parse(cell.replaceAll("[" + group + "'’ \\u202F]", "")).orElse(Double.NaN);
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }
}
