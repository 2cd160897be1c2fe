package dev.trough.analysis.report;

import dev.trough.core.internal.label.Labels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of numbers and text, for the page, a TSV file or {@code results.json}. */
public final class Table {
  private static final int ROWS_ON_PAGE = 300;
  private static final int ROWS_WITHOUT_SCROLLING = 40;
  private static final MathContext TSV_DIGITS = new MathContext(10);
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]");

  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();
  private List<String> headings;

  public Table(String... columns) {
    this(List.of(columns));
  }

  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
    headings = this.columns;
  }

  /** Words and units for the page, one for each column. Files keep the columns' names. */
  public Table headed(String... words) {
    if (words.length != columns.size()) {
      throw new IllegalArgumentException(words.length + " headings for the columns " + columns);
    }
    headings = List.of(words);
    return this;
  }

  /** Adds one cell per column. Pass numbers as numbers, and NaN where there is none. */
  public Table row(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(List.of(cells));
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /**
   * Some columns for the page, with labels trimmed and truth as yes or no. A column of files is
   * dropped if there is only one file.
   *
   * @param columnsAndHeadings each column's name, followed by its heading in words and units
   */
  public Table shown(String... columnsAndHeadings) {
    List<String> words = List.of(columnsAndHeadings);
    int[] kept =
        IntStream.range(0, words.size() / 2)
            .map(i -> 2 * i)
            .filter(i -> !words.get(i).equals("file") || hasSeveral("file"))
            .toArray();
    Table shown = new Table(IntStream.of(kept).mapToObj(i -> words.get(i + 1)).toList());
    rows.forEach(
        row -> shown.row(IntStream.of(kept).mapToObj(i -> shownCell(row, words.get(i))).toArray()));
    return shown;
  }

  /** A copy with one column of text reworded. */
  public Table with(String column, UnaryOperator<String> wording) {
    Table copy = new Table(columns);
    int at = columns.indexOf(column);
    for (List<Object> row : rows) {
      Object[] cells = row.toArray();
      cells[at] = wording.apply(cells[at].toString());
      copy.row(cells);
    }
    return copy;
  }

  private boolean hasSeveral(String column) {
    return rows.stream().map(row -> row.get(columns.indexOf(column))).distinct().count() > 1;
  }

  private Object shownCell(List<Object> row, String column) {
    return switch (row.get(columns.indexOf(column))) {
      case Boolean truth -> truth ? "yes" : "no";
      case String label when column.equals("channel") -> Labels.trimmed(label);
      case Object cell -> cell;
    };
  }

  /** One map per row, from column to cell. */
  public List<Map<String, Object>> records() {
    return rows.stream().map(this::asRecord).toList();
  }

  private Map<String, Object> asRecord(List<Object> row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      cells.put(columns.get(i), row.get(i));
    }
    return cells;
  }

  /** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
  public String tsv() {
    StringBuilder text = new StringBuilder(tsvLine(columns));
    rows.forEach(row -> text.append(tsvLine(row)));
    return text.toString();
  }

  private static String tsvLine(List<?> cells) {
    return cells.stream().map(Table::tsvCell).collect(Collectors.joining("\t", "", "\n"));
  }

  private static String tsvCell(Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      return Double.isFinite(((Number) cell).doubleValue()) ? decimal(cell.toString()) : "NaN";
    }
    if (cell instanceof Number) {
      return cell.toString();
    }
    String text = Text.oneLine(cell.toString());
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return inert.contains("\"") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  private static String decimal(String digits) {
    BigDecimal value = new BigDecimal(digits, TSV_DIGITS).stripTrailingZeros();
    return value.scale() < 0 ? value.toPlainString() : value.toString();
  }

  String html() {
    String style = rows.size() > ROWS_WITHOUT_SCROLLING ? "table long" : "table";
    StringBuilder html = new StringBuilder("<div class=\"" + style + "\"><table><thead><tr>");
    for (int i = 0; i < columns.size(); i++) {
      boolean numeric = !rows.isEmpty() && rows.getFirst().get(i) instanceof Number;
      html.append(numeric ? "<th class=\"number\">" : "<th>");
      html.append(Text.escape(headings.get(i)).replace("_", "_<wbr>")).append("</th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (List<Object> row : rows.subList(0, Math.min(rows.size(), ROWS_ON_PAGE))) {
      html.append(
          row.stream().map(Table::htmlCell).collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    html.append("</tbody></table></div>\n");
    if (rows.size() > ROWS_ON_PAGE) {
      html.append(
          Text.format("<p class=\"note\">The first %d of %d rows.</p>", ROWS_ON_PAGE, rows.size()));
    }
    return html.toString();
  }

  private static String htmlCell(Object cell) {
    return cell instanceof Number number
        ? "<td class=\"number\">" + Text.number(number.doubleValue()) + "</td>"
        : "<td>" + Text.escape(cell.toString()) + "</td>";
  }
}
