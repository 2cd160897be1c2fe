package dev.trough.formats.internal.table;

import dev.trough.core.internal.label.Units;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One column of a table of samples.
 *
 * @param label empty if the table has no header
 */
record Column(int index, String label, String unit, Role role) {
  enum Role {
    SIGNAL,
    TIME,
    /** Words, each of which is a marker. */
    EVENTS,
    /** Row numbers, or nothing at all. */
    FILLER,
    TEXT
  }

  private static final Pattern TIME =
      Pattern.compile("(lsl|unix|elapsed|date)?(t|times?|timestamps?|sec|seconds|zeit|temps)");
  private static final Pattern ROW_NUMBER =
      Pattern.compile("|#|n|no\\.?|row|idx|index|unnamed:0|samples?(index|number|no|nr)?");
  private static final Pattern EVENTS =
      Pattern.compile(".*(marker|event|label|annotation|trigger|stim|comment|note|condition).*");
  private static final Pattern UNIT_SUFFIX =
      Pattern.compile("(.+?)(?:[ _/](?=[uµμmn]V)|_)([uµμmn]?V|[uµm]?s|sec)");
  private static final Pattern SPREADSHEET_GUARD = Pattern.compile("^'(?=[=+@-])");

  /** Works out each column from the header and the first rows. */
  static List<Column> describe(Heading heading, RowReader rows, List<Row> data) {
    int width =
        data.stream().mapToInt(row -> row.cells().size()).sorted().toArray()[data.size() / 2];
    List<String> names = new ArrayList<>(names(heading, rows, width));
    if (!names.isEmpty() && names.size() == data.getFirst().filledWidth() - 1) {
      names.addFirst(""); // R does not name its column of row names.
    }
    Row header = new Row(0, names);
    Row units = new Row(0, heading.units());
    return IntStream.range(0, Math.max(width, header.filledWidth()))
        .mapToObj(index -> of(index, header, units.cell(index), data))
        .toList();
  }

  /** NumPy writes the header as a comment. */
  private static List<String> names(Heading heading, RowReader rows, int width) {
    if (!heading.names().isEmpty() || rows.comments().isEmpty()) {
      return heading.names();
    }
    List<String> comment = rows.split(rows.comments().getLast());
    boolean isHeader =
        comment.size() == width
            && StatedRate.inTitles(List.of(String.join(" ", comment))).isEmpty();
    return isHeader ? comment : List.of();
  }

  private static Column of(int index, Row header, String unitBelow, List<Row> data) {
    String name = SPREADSHEET_GUARD.matcher(header.cell(index)).replaceFirst("");
    String label = name;
    String unit = Cells.bracketed(unitBelow).isEmpty() ? unitBelow : Cells.bracketed(unitBelow);
    Matcher suffix = UNIT_SUFFIX.matcher(name);
    if (endsInUnit(name)) {
      unit = Cells.bracketed(name);
      label = withoutBrackets(name);
    } else if (suffix.matches()) {
      unit = suffix.group(2);
      label = suffix.group(1);
    }
    boolean voltage = Units.microvoltsPer(unit).isPresent();
    Role role = voltage ? Role.SIGNAL : role(index, label, !header.cells().isEmpty(), data);
    return new Column(index, label, unit, role);
  }

  /** Whether a label, alone in a header, would be read as something other than itself. */
  static boolean needsUnit(String label) {
    String key = Cells.columnKey(label);
    return endsInUnit(label)
        || UNIT_SUFFIX.matcher(label).matches()
        || TIME.matcher(key).matches()
        || ROW_NUMBER.matcher(key).matches();
  }

  /** The brackets in {@code EEG (Fp1)} belong to the label. */
  private static boolean endsInUnit(String name) {
    String inside = Cells.bracketed(name);
    String label = withoutBrackets(name);
    return !inside.isEmpty()
        && !label.isEmpty()
        && (Units.microvoltsPer(inside).isPresent()
            || (name.endsWith("]") && name.contains(" ["))
            || TIME.matcher(Cells.columnKey(label)).matches()
            || ChannelTypes.ofLabel(label) != ChannelType.EEG);
  }

  private static String withoutBrackets(String name) {
    return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('('), name.lastIndexOf('['))))
        .strip();
  }

  private static Role role(int index, String label, boolean hasHeader, List<Row> data) {
    String key = Cells.columnKey(label);
    if (TIME.matcher(key).matches()) {
      return Role.TIME;
    }
    boolean blank = data.stream().allMatch(row -> row.cell(index).isEmpty());
    boolean unnamedData = key.isEmpty() && (!hasHeader || index > 0) && !blank;
    if (ROW_NUMBER.matcher(key).matches() && !unnamedData) {
      return Role.FILLER;
    }
    boolean eventful = EVENTS.matcher(key).matches();
    boolean noValues = data.stream().allMatch(row -> Cells.isMissing(row.cell(index)));
    if (Heading.isNumeric(data, index) || (noValues && !eventful)) {
      return Role.SIGNAL;
    }
    return eventful ? Role.EVENTS : Role.TEXT;
  }
}
