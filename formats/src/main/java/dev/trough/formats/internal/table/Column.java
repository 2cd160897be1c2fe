package dev.trough.formats.internal.table;

import dev.trough.core.internal.label.Units;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Row;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One column of a table of samples.
 *
 * @param label empty if the table does not name it
 * @param dense whether most of the first rows have a value in it
 */
record Column(int index, String label, String unit, Role role, boolean dense) {
  enum Role {
    SIGNAL,
    TIME,
    /** Words or codes, each of which is a marker. */
    EVENTS,
    ROW_NUMBERS,
    TEXT
  }

  private static final Pattern TIME =
      Pattern.compile(
          "(lsl|unix|elapsed|date)?(t|times?|timestamps?|sec|seconds|zeit|temps)(:\\d+hz)?");
  private static final Pattern ROW_NUMBER =
      Pattern.compile("|#|n|no\\.?|row|idx|index|unnamed:0|samples?(index|number|no|nr)?");
  private static final Pattern EVENTS =
      Pattern.compile(
          ".*(marker|event|label|annotation|trigger|stim|comment|note|condition|element|remark).*");
  private static final Pattern UNIT_SUFFIX =
      Pattern.compile("(.+?)(?:[ _/](?=[uµμmn]V)|_)([uµμmn]?V|[uµm]?s|sec)");
  private static final Pattern SPREADSHEET_GUARD = Pattern.compile("^'(?=[=+@-])");
  private static final Pattern WHOLE = Pattern.compile("-?\\d+([.,]0*)?");

  /** More often than this, whole numbers in a column without a name come from a sensor. */
  private static final double MOST_CODE_SHARE = 0.05;

  /** Works out a column from its name, the unit below that, and the first rows. */
  static Column of(int index, String written, String unitBelow, boolean header, List<Row> data) {
    String name = SPREADSHEET_GUARD.matcher(written).replaceFirst("");
    String label = name;
    String unit = Cells.bracketed(unitBelow).isEmpty() ? unitBelow : Cells.bracketed(unitBelow);
    Matcher suffix = UNIT_SUFFIX.matcher(name);
    if (endsInUnit(name)) {
      unit = Cells.bracketed(name);
      label = withoutBrackets(name);
    } else if (!Cells.bracketed(name).isEmpty() && withoutBrackets(name).isEmpty()) {
      boolean isUnit = Units.microvoltsPer(Cells.bracketed(name)).isPresent();
      unit = isUnit ? Cells.bracketed(name) : unit;
      label = isUnit ? "" : Cells.bracketed(name);
    } else if (suffix.matches()) {
      unit = suffix.group(2);
      label = suffix.group(1);
    }
    List<String> cells = data.stream().map(row -> row.cell(index)).toList();
    boolean dense = 2 * cells.stream().filter(cell -> !cell.isEmpty()).count() > cells.size();
    Role role;
    if (Units.microvoltsPer(unit).isPresent()) {
      role = Role.SIGNAL;
    } else if (!label.isEmpty()) {
      role = namedRole(Cells.columnKey(label), cells, dense);
    } else {
      role = header && index == 0 ? rowNamesRole(cells) : namelessRole(cells);
    }
    return new Column(index, label, unit, role, dense);
  }

  /** For messages. */
  String name() {
    return label.isEmpty() ? "column " + (index + 1) : label;
  }

  Column as(String newLabel, String newUnit) {
    return new Column(index, newLabel, newUnit, Role.SIGNAL, dense);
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
            || ChannelTypes.ofPlainLabel(label) != ChannelType.EEG);
  }

  private static String withoutBrackets(String name) {
    return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('('), name.lastIndexOf('['))))
        .strip();
  }

  private static Role namedRole(String key, List<String> cells, boolean dense) {
    if (TIME.matcher(key).matches()) {
      return Role.TIME;
    }
    if (ROW_NUMBER.matcher(key).matches()) {
      return Role.ROW_NUMBERS;
    }
    boolean eventful = EVENTS.matcher(key).matches() && !key.matches(".*(date|duration|index)");
    List<String> values = values(cells);
    if (isNumeric(values) || (values.isEmpty() && !eventful)) {
      return Role.SIGNAL;
    }
    if (eventful || !dense) {
      return Role.EVENTS;
    }
    return TimeColumn.isTimeOfDay(values) ? Role.TIME : Role.TEXT;
  }

  private static Role rowNamesRole(List<String> cells) {
    return TimeColumn.isTimeOfDay(values(cells)) ? Role.TIME : Role.ROW_NUMBERS;
  }

  private static Role namelessRole(List<String> cells) {
    List<String> values = values(cells);
    boolean rare =
        cells.stream().filter(cell -> !cell.isEmpty()).count() <= MOST_CODE_SHARE * cells.size();
    if (values.isEmpty() || isNumeric(values)) {
      return rare && values.stream().allMatch(WHOLE.asMatchPredicate()) ? Role.EVENTS : Role.SIGNAL;
    }
    if (2 * values.size() > cells.size() && TimeColumn.isTimeOfDay(values)) {
      return Role.TIME;
    }
    long kinds = values.stream().distinct().count();
    boolean names = 2 * values.size() <= cells.size() || (kinds > 1 && 2 * kinds < values.size());
    return names || values.size() < cells.size() ? Role.EVENTS : Role.TEXT;
  }

  private static List<String> values(List<String> cells) {
    return cells.stream().filter(cell -> !Cells.isMissing(cell)).toList();
  }

  private static boolean isNumeric(List<String> values) {
    return 2 * values.stream().filter(Cells::looksNumeric).count() > values.size();
  }
}
