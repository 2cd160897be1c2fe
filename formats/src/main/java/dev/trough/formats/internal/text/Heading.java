package dev.trough.formats.internal.text;

import dev.trough.core.internal.label.Units;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What stands above the numbers of a table.
 *
 * @param titles the rows above the names
 * @param names empty if the table has no header
 * @param units empty unless a row of them follows the names
 * @param firstDataLine the line on which the numbers start
 */
public record Heading(
    List<Row> titles, List<String> names, List<String> units, long firstDataLine) {
  private static final int LEAST_ROWS_TO_JUDGE = 10;
  private static final int MOST_TITLE_ROWS = 30;
  private static final double MOST_MARKER_CHANGES = 0.1;

  /** Finds the first row that has numbers where the later rows do, and reads upwards from it. */
  public static Heading find(List<Row> rows) {
    int width = Separator.usualWidth(rows.stream().map(Row::cells).toList());
    int busy =
        Math.min(
            width,
            busyWidth(rows.subList(Math.min(rows.size() / 2, MOST_TITLE_ROWS), rows.size())));
    int data = firstDataRow(rows, busy);
    if (data == rows.size()) {
      List<String> names = rows.isEmpty() ? List.of() : rows.getFirst().cells();
      return new Heading(List.of(), names, List.of(), Long.MAX_VALUE);
    }
    Row first = rows.get(data);
    int events = eventsAbove(rows, data, busy);
    if (events > 0) {
      return new Heading(
          rows.subList(0, data - events - 1),
          rows.get(data - events - 1).cells(),
          List.of(),
          rows.get(data - events).line());
    }
    boolean hasUnits = data >= 2 && isUnits(rows.get(data - 1));
    int header = hasUnits ? data - 2 : data - 1;
    if (header < 0 || !isHeaderOf(rows.get(header), first, busy)) {
      return new Heading(rows.subList(0, data), List.of(), List.of(), first.line());
    }
    List<String> units = hasUnits ? rows.get(data - 1).cells() : List.of();
    return new Heading(rows.subList(0, header), rows.get(header).cells(), units, first.line());
  }

  /**
   * The number of columns without the last ones, if those are mostly empty or seldom change, as
   * markers and slow sensors do. A header need not name these, nor a row have them.
   */
  public static int busyWidth(List<Row> rows) {
    int usual = Separator.usualWidth(rows.stream().map(Row::cells).toList());
    int width = usual;
    while (rows.size() >= LEAST_ROWS_TO_JUDGE && width > 0 && isQuiet(rows, width - 1)) {
      width--;
    }
    return width == 0 ? usual : width;
  }

  private static boolean isQuiet(List<Row> rows, int column) {
    List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
    long changes =
        IntStream.range(1, cells.size())
            .filter(i -> !cells.get(i).isEmpty() && !cells.get(i).equals(cells.get(i - 1)))
            .count();
    return changes <= MOST_MARKER_CHANGES * cells.size()
        || 2 * cells.stream().filter(String::isEmpty).count() >= cells.size();
  }

  /** How many mostly empty rows, such as "connected", lie between a header and the numbers. */
  private static int eventsAbove(List<Row> rows, int data, int width) {
    int first = data;
    while (first > 0 && isMostlyEmpty(rows.get(first - 1)) && !isUnits(rows.get(first - 1))) {
      first--;
    }
    return first > 0 && isNames(rows.get(first - 1), width) ? data - first : 0;
  }

  private static boolean isMostlyEmpty(Row row) {
    long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return filled < row.filledWidth() && (filled <= 2 || 2 * filled < row.filledWidth());
  }

  /** Whether most of the column's values are numbers. */
  public static boolean isNumeric(List<Row> rows, int column) {
    List<String> values =
        rows.stream().map(row -> row.cell(column)).filter(cell -> !Cells.isMissing(cell)).toList();
    return 2 * values.stream().filter(Cells::looksNumeric).count() > values.size();
  }

  /** In a table without numbers, that is the second row. */
  private static int firstDataRow(List<Row> rows, int width) {
    List<Row> later = rows.subList(rows.size() / 2, rows.size());
    int[] numeric = IntStream.range(0, width).filter(column -> isNumeric(later, column)).toArray();
    int data =
        IntStream.range(0, rows.size())
            .filter(index -> isData(rows, index, numeric))
            .findFirst()
            .orElse(Math.min(1, rows.size()));
    boolean spoilt =
        data >= 2 && isNames(rows.get(data - 2), width) && isSpoiltData(rows, data - 1);
    return spoilt ? data - 1 : data;
  }

  /** A title has fewer cells than the table, or is a setting such as {@code Rate,500}. */
  private static boolean isHeaderOf(Row candidate, Row firstData, int width) {
    boolean setting =
        candidate.filledWidth() == 2
            && candidate.cell(0).chars().anyMatch(Character::isLetter)
            && Cells.looksNumeric(candidate.cell(1));
    // R leaves its column of row names without a name.
    boolean rowNames = width > 2 && firstData.cell(0).matches("1|.*\\p{Alpha}{2}.*");
    int needed = Math.min(firstData.filledWidth(), width) - (rowNames ? 1 : 0);
    return !setting && !isSettings(candidate) && candidate.filledWidth() >= needed;
  }

  /** A title such as {@code title:test, sampling:128}, whose cells may happen to be enough. */
  private static boolean isSettings(Row row) {
    long keys =
        row.cells().stream()
            .filter(cell -> cell.matches("\\p{Alpha}[a-z ]{2,}[:=].*"))
            .map(cell -> cell.split("[:=]", 2)[0])
            .distinct()
            .count();
    return keys > 1 && 2 * keys > row.filledWidth();
  }

  private static boolean isData(List<Row> rows, int index, int[] numericColumns) {
    Row row = rows.get(index);
    List<String> cells = IntStream.of(numericColumns).mapToObj(row::cell).toList();
    long numbers = cells.stream().filter(Cells::looksNumeric).count();
    long gaps = cells.stream().filter(Cells::isMissing).count();
    long fractions = cells.stream().filter(Heading::isFraction).count();
    if (2 * fractions > cells.size()) {
      return true;
    }
    boolean allGaps = gaps == cells.size() && gaps > 0 && !cells.contains("");
    boolean fits =
        numbers > 0 && numbers + gaps == cells.size() && row.cells().size() >= cells.size();
    boolean opensWithText = !Cells.looksNumeric(row.cell(0)) && !Cells.isMissing(row.cell(0));
    return allGaps || (fits && !(opensWithText && gaps > 0) && !isNumbering(rows, index));
  }

  /** The header 0, 1, 2 or 1, 2, 3 of a table saved with numbered columns. */
  private static boolean isNumbering(List<Row> rows, int index) {
    List<String> cells = rows.get(index).cells().stream().dropWhile(String::isEmpty).toList();
    int first = !cells.isEmpty() && cells.getFirst().equals("1") ? 1 : 0;
    return cells.size() > 1
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals("" + (first + i)))
        && index + 1 < rows.size()
        && rows.get(index + 1).cells().stream().anyMatch(Heading::isFraction);
  }

  private static boolean isNames(Row row, int width) {
    return row.filledWidth() >= width && row.cells().stream().noneMatch(Cells::looksNumeric);
  }

  /** A first row with one bad cell must be refused as data, not taken for the header. */
  private static boolean isSpoiltData(List<Row> rows, int index) {
    return rows.get(index).cells().stream().anyMatch(Cells::looksNumeric)
        && !isNumbering(rows, index);
  }

  private static boolean isFraction(String cell) {
    return (cell.contains(".") || cell.contains(",")) && Cells.looksNumeric(cell);
  }

  private static boolean isUnits(Row row) {
    long voltages =
        row.cells().stream()
            .map(cell -> cell.replaceAll("[()\\[\\]]", ""))
            .filter(cell -> Units.microvoltsPer(cell).isPresent())
            .count();
    return 2 * voltages >= row.filledWidth();
  }
}
