package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small table, held in memory, as a person or a program saved it: in any usual encoding,
 * separator and decimal mark, with or without a header and title rows.
 *
 * @param names empty if there is no header
 */
public record TextTable(Path file, List<String> names, List<Row> rows, DecimalMark decimalMark) {
  private static final int MAX_CELLS = 5_000_000;

  /**
   * Reads a file. The header is the first row that holds one of {@code expectedNames}, or else the
   * row above the numbers.
   */
  public static TextTable read(Path file, String... expectedNames) throws IOException {
    TextTable all = readAllRows(file);
    Set<String> keys =
        Arrays.stream(expectedNames).map(Cells::columnKey).collect(Collectors.toSet());
    for (Row row : all.rows()) {
      if (row.cells().stream().map(Cells::columnKey).anyMatch(keys::contains)) {
        return all.below(row.cells(), row.line() + 1);
      }
    }
    Heading heading = Heading.find(all.rows());
    return all.below(heading.names(), heading.firstDataLine());
  }

  /** Reads a file without looking for a header. */
  public static TextTable readAllRows(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a table");
    }
    try (RowReader reader = new RowReader(file)) {
      List<Row> rows = new ArrayList<>();
      long cells = 0;
      for (Row row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
        cells += row.cells().size();
        if (cells > MAX_CELLS) {
          throw new BadInputException(
              "it has over 5 million cells; check that it is the right file");
        }
      }
      return new TextTable(file, List.of(), List.copyOf(rows), reader.decimalMark());
    } catch (BadInputException failure) {
      throw new BadInputException(file + ": " + failure.getMessage(), failure);
    }
  }

  /** The rows from {@code firstLine} on, under a header. */
  public TextTable below(List<String> header, long firstLine) {
    List<String> filled = header.subList(0, new Row(0, header).filledWidth());
    List<Row> body =
        rows.stream()
            .filter(row -> row.line() >= firstLine && !row.cells().equals(header))
            .toList();
    return new TextTable(file, filled, body, decimalMark);
  }

  public int columnCount() {
    return Math.max(names.size(), rows.stream().mapToInt(Row::filledWidth).max().orElse(0));
  }

  /** The column with the first of these names that is there, whatever its case or unit. */
  public OptionalInt find(String... alternatives) {
    List<String> keys = names.stream().map(Cells::columnKey).toList();
    return Arrays.stream(alternatives)
        .mapToInt(name -> keys.indexOf(Cells.columnKey(name)))
        .filter(column -> column >= 0)
        .findFirst();
  }

  /** As {@link #find}, but a missing column is refused. */
  public int require(String... alternatives) {
    return find(alternatives)
        .orElseThrow(
            () ->
                new BadInputException(
                    file + " has no column '" + alternatives[0] + "'; name it in the header row"));
  }

  /** The cell under the first of these names; empty if there is no such column or no value. */
  public String text(Row row, String... alternatives) {
    OptionalInt column = find(alternatives);
    String cell = column.isPresent() ? row.cell(column.getAsInt()) : "";
    return cell.equalsIgnoreCase("n/a") ? "" : cell;
  }

  /** NaN for an empty or n/a cell. Any other text is refused, with its line. */
  public double number(Row row, int column) {
    return decimalMark
        .parse(row.cell(column))
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s, line %s: %s in column %s is not a number; correct it or write n/a"
                        .formatted(file, row.line(), Numbers.quote(row.cell(column)), column + 1)));
  }

  /** A whole column, as {@link #number} reads it. */
  public double[] numbers(int column) {
    return IntStream.range(0, rows.size()).mapToDouble(i -> number(rows.get(i), column)).toArray();
  }
}
