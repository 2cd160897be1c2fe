package dev.trough.workstation.bold;

import dev.trough.analysis.bold.Series;
import dev.trough.formats.internal.text.TextTable;
import java.util.Locale;

/** Columns of a table as named series. */
final class NumberColumns {
  private static final int LONGEST_NAME = 60;

  private NumberColumns() {}

  /** Under its header or, without one, the stem and its number. */
  static Series of(TextTable table, int column, String stem) {
    boolean named = column < table.names().size() && !table.names().get(column).isBlank();
    return new Series(
        named ? table.names().get(column) : stem + "_" + (column + 1), table.numbers(column));
  }

  /** A name that is safe in a file name and a table's header. */
  static String plainName(String name) {
    String plain =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
    return plain.isEmpty() ? "unnamed" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
  }
}
