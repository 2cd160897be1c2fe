package dev.trough.formats.internal.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a table's cell holds. */
public final class Cells {
  private static final Pattern NUMERIC =
      Pattern.compile(
          "[-+−]?(\\d{1,3}([.,'’"
              + " \\u202F]\\d{3}){1,6}|\\d*)([.,]\\d*)?(?<=\\d|\\d[.,])([eE][-+]?\\d+)?");
  private static final Pattern BRACKETED = Pattern.compile("\\s*[(\\[].*[)\\]]$");
  private static final Pattern JOINERS = Pattern.compile("[\\s_-]+");

  private Cells() {}

  /** Whether the cell is a number under some convention. */
  public static boolean looksNumeric(String cell) {
    return NUMERIC.matcher(cell).matches();
  }

  /** Whether the cell says that there is no value. */
  public static boolean isMissing(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "", "n/a", "na", "nan", "-nan", "null", "none", "#n/a", "-" -> true;
      default -> false;
    };
  }

  /** Equal for column names that differ in case, in word joiners or by a unit in brackets. */
  public static String columnKey(String name) {
    String bare = BRACKETED.matcher(name).replaceFirst("");
    return JOINERS.matcher(bare).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The unit in {@code Cz (µV)} or {@code time [s]}; empty if there is none. */
  public static String bracketed(String name) {
    int open = Math.max(name.lastIndexOf('('), name.lastIndexOf('['));
    boolean closed = name.endsWith(")") || name.endsWith("]");
    return open >= 0 && closed ? name.substring(open + 1, name.length() - 1).strip() : "";
  }
}
