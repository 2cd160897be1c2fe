package dev.trough.formats.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What stands between the cells of a row, in order of preference. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  BLANKS(' '),
  /** A single column. */
  NONE('\0');

  /** How close to the best a preferred separator's score must be. */
  private static final double CLOSE_ENOUGH = 0.9;

  /** What a row counts for if it is longer or shorter than most. */
  private static final double RAGGED_WEIGHT = 0.7;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The separator that cuts most lines into equally many cells, and those into numbers. */
  static Separator detect(List<String> lines) {
    if (isOneColumnWithDecimalCommas(lines)) {
      return NONE;
    }
    double[] scores = Arrays.stream(values()).mapToDouble(each -> each.score(lines)).toArray();
    double best = Arrays.stream(scores).max().orElse(0);
    int index = 0;
    while (best > 0 && scores[index] < CLOSE_ENOUGH * best) {
      index++;
    }
    return best > 0 ? values()[index] : NONE;
  }

  /** The separator that a spreadsheet's {@code sep=} line names. */
  static Separator named(char mark) {
    return Arrays.stream(values()).filter(each -> each.mark == mark).findFirst().orElse(COMMA);
  }

  /** The most common number of cells; of equally common ones, the largest. */
  static int usualWidth(List<List<String>> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .reduce((best, next) -> next.getValue() >= best.getValue() ? next : best)
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The trimmed, unquoted cells. */
  List<String> split(String line) {
    String text = this == BLANKS ? line.strip().replace('\t', ' ') : line;
    List<String> cells = text.indexOf('"') < 0 ? splitPlain(text) : splitQuoted(text);
    if (this == BLANKS) {
      cells.removeIf(String::isEmpty);
    }
    return cells;
  }

  /** Whether a cell opens with a quote that the line does not close. */
  boolean endsInsideQuotes(String line) {
    return line.indexOf('"') >= 0
        && line.chars().filter(c -> c == '"').count() % 2 == 1
        && (line.startsWith("\"") || line.contains(mark + "\""));
  }

  private List<String> splitPlain(String line) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int end = line.indexOf(mark); end >= 0; end = line.indexOf(mark, start)) {
      cells.add(trim(line.substring(start, end)));
      start = end + 1;
    }
    cells.add(trim(line.substring(start)));
    return cells;
  }

  private List<String> splitQuoted(String line) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(mark)
            .setIgnoreSurroundingSpaces(this != BLANKS)
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.iterator().next().stream()
          .map(Separator::trim)
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (IOException | UncheckedIOException strayQuote) {
      return splitPlain(line);
    }
  }

  private static String trim(String cell) {
    return cell.replace('\u00A0', ' ').strip();
  }

  private double score(List<String> lines) {
    List<List<String>> rows = lines.stream().map(this::split).toList();
    int width = usualWidth(rows);
    if (width < 2) {
      return 0;
    }
    return rows.stream()
        .filter(row -> row.size() > 1)
        .mapToDouble(
            row ->
                (row.size() == width ? 1 : RAGGED_WEIGHT)
                    * (1 + (double) row.stream().filter(Cells::looksNumeric).count() / row.size()))
        .sum();
  }

  /** A single name above lines such as {@code -1,25}. */
  private static boolean isOneColumnWithDecimalCommas(List<String> lines) {
    List<String> numbers =
        lines.stream().dropWhile(line -> !Cells.looksNumeric(line.strip())).toList();
    int titles = lines.size() - numbers.size();
    return titles > 0
        && !numbers.isEmpty()
        && !lines.get(titles - 1).contains(",")
        && numbers.stream()
            .allMatch(line -> line.strip().matches("[-+−]?\\d+(,\\d+)?([eE].\\d+)?"));
  }
}
