package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a text table, whose separator and decimal mark are worked out from its first
 * lines. Empty rows are passed over, and so are comments: lines that start with # or %.
 */
public final class RowReader implements Closeable {
  private static final int PROBE_LINES = 300;
  private static final int PROBE_CHARACTERS = 1 << 17;
  private static final int LEAST_PROBE_LINES = 8;
  private static final int MAX_COMMENTS = 1000;
  private static final String SEPARATOR_HINT = "sep=";
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#N/A|#[A-Z/0]+[!?]");
  private static final char END_OF_FILE_MARK = 0x1A;

  private final Separator separator;
  private final DecimalMark decimalMark;
  private final List<Row> opening = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Lines lines;

  public RowReader(Path file) throws IOException {
    List<String> probe = probe(file);
    separator =
        !probe.isEmpty() && isSeparatorHint(probe.getFirst())
            ? Separator.named(probe.getFirst().charAt(SEPARATOR_HINT.length()))
            : Separator.detect(probe);
    try (Lines first = new Lines(file)) {
      for (Row row = next(first); row != null; row = next(first)) {
        opening.add(row);
        if (opening.size() >= probe.size()) {
          break;
        }
      }
    }
    decimalMark =
        DecimalMark.detect(opening.stream().flatMap(row -> row.cells().stream()).toList());
    lines = new Lines(file);
  }

  /** The first few hundred rows. {@link #next} returns them too. */
  public List<Row> opening() {
    return List.copyOf(opening);
  }

  /** The comments above and among the opening rows, without their mark. */
  public List<String> comments() {
    return List.copyOf(comments);
  }

  /** Cuts a comment into cells, since some programs write the header as one. */
  public List<String> split(String line) {
    return separator.split(line);
  }

  public boolean isCommaSeparated() {
    return separator == Separator.COMMA;
  }

  public DecimalMark decimalMark() {
    return decimalMark;
  }

  /** Null at the end. */
  public @Nullable Row next() throws IOException {
    return next(lines);
  }

  private @Nullable Row next(Lines source) throws IOException {
    for (String line = source.next(); line != null; line = source.next()) {
      long number = source.number();
      if (!isComment(line) && !isSeparatorHint(line) && !isEmpty(line)) {
        Row row = new Row(number, separator.split(completed(line, source)));
        if (row.filledWidth() > 0 && !isRule(row)) {
          return row;
        }
      }
    }
    return null;
  }

  /** Joins the lines of a quoted cell that has line breaks in it. */
  private String completed(String line, Lines source) throws IOException {
    if (!separator.endsInsideQuotes(line)) {
      return line;
    }
    long start = source.number();
    StringBuilder joined = new StringBuilder(line);
    for (String more = source.next(); more != null; more = source.next()) {
      joined.append('\n').append(more);
      if (more.chars().filter(c -> c == '"').count() % 2 == 1) {
        return joined.toString();
      }
      if (joined.length() > Lines.MAX_CHARACTERS) {
        break;
      }
    }
    throw new BadInputException("the quote opened in line " + start + " is never closed; close it");
  }

  private List<String> probe(Path file) throws IOException {
    List<String> probe = new ArrayList<>();
    long characters = 0;
    try (Lines first = new Lines(file)) {
      for (String line = first.next(); line != null; line = first.next()) {
        if (line.indexOf(0) >= 0 && probe.isEmpty()) {
          throw new BadInputException("it is not a text file; save the table as CSV or TSV");
        }
        if (isComment(line) && comments.size() < MAX_COMMENTS) {
          comments.add(line.substring(1).strip());
        } else if (!isComment(line) && !isEmpty(line)) {
          probe.add(line);
          characters += line.length();
        }
        boolean enough = characters > PROBE_CHARACTERS && probe.size() >= LEAST_PROBE_LINES;
        if (enough || probe.size() == PROBE_LINES) {
          break;
        }
      }
    }
    return probe;
  }

  /** Dashes under a header, as a line or for units that do not apply. */
  private static boolean isRule(Row row) {
    return row.filledWidth() > 1
        && row.cells().stream().allMatch(cell -> cell.chars().allMatch(c -> c == '-'));
  }

  private static boolean isComment(String line) {
    return (line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt())
        || line.startsWith("%");
  }

  /** A crash can leave zeros at the end of a file, and DOS a mark of its own. */
  private static boolean isEmpty(String line) {
    for (int at = 0; at < line.length(); at++) {
      char next = line.charAt(at);
      if (!Character.isWhitespace(next) && next != 0 && next != END_OF_FILE_MARK) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSeparatorHint(String line) {
    return line.length() == SEPARATOR_HINT.length() + 1 && line.startsWith(SEPARATOR_HINT);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
