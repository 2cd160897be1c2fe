package dev.trough.formats.internal.table;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the names of a table's columns: in its header, in a comment, or listed in a title. */
final class ColumnNames {
  /** Emotiv writes {@code labels:COUNTER AF3 F7, chan:3}. */
  private static final Pattern LIST =
      Pattern.compile(
          "(?i)\\b(?:labels|(?:channel|column)(?:s|[ _]?names)|electrodes)\\s*[:=]"
              + "(.*?)(?=[,;\\t]\\s*[\\w ]+[:=]|$)");

  /** A width counts once this many of the first rows have it. */
  private static final int LEAST_ROWS_OF_A_WIDTH = 3;

  private ColumnNames() {}

  /** Every column that the names or the first rows show. */
  static List<Column> describe(Heading heading, RowReader rows, List<Row> data) {
    int[] widths = data.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    int usual = widths[widths.length / 2];
    int widest = Math.max(usual, widths[Math.max(0, widths.length - LEAST_ROWS_OF_A_WIDTH)]);
    List<String> names =
        new ArrayList<>(heading.names().isEmpty() ? above(heading, rows, data) : heading.names());
    if (!names.isEmpty()
        && names.size() == usual - 1
        && hasRowNames(names.getFirst(), data, usual)) {
      names.addFirst("");
    }
    Row header = new Row(0, names);
    Row units = new Row(0, heading.units());
    return IntStream.range(0, Math.max(widest, header.filledWidth()))
        .mapToObj(i -> Column.of(i, header.cell(i), units.cell(i), !names.isEmpty(), data))
        .toList();
  }

  /** The lines above the header, comments first. */
  static List<String> titles(Heading heading, RowReader rows) {
    List<String> titles = new ArrayList<>(rows.comments());
    heading.titles().forEach(title -> titles.add(String.join("\t", title.cells())));
    return titles;
  }

  /** One name is missing: that of R's row names in front, or else of markers at the end. */
  private static boolean hasRowNames(String firstName, List<Row> data, int width) {
    double[] first = DeviceLayout.values(data, 0, DecimalMark.POINT);
    boolean rising = IntStream.range(1, first.length).allMatch(i -> first[i] > first[i - 1]);
    boolean fromOne = IntStream.range(0, first.length).allMatch(i -> first[i] == i + 1);
    boolean countsItself =
        Column.needsUnit(firstName) || ChannelTypes.ofLabel(firstName) == ChannelType.OTHER;
    return (fromOne && !countsItself)
        || (!Heading.isNumeric(data, 0)
            && !TimeColumn.isTimeOfDay(List.of(data.getFirst().cell(0))))
        || (rising && Heading.busyWidth(data) == width);
  }

  /** NumPy writes the header as a comment. */
  private static List<String> above(Heading heading, RowReader rows, List<Row> data) {
    List<List<String>> lists = new ArrayList<>();
    for (String title : titles(heading, rows)) {
      Matcher listed = LIST.matcher(title);
      if (listed.find()) {
        lists.add(split(listed.group(1), "\\s*[,;\\t][,;\\s]*"));
        lists.add(split(listed.group(1), "[,;\\s]+"));
      }
    }
    if (!rows.comments().isEmpty()) {
      List<String> cells = rows.split(rows.comments().getLast());
      boolean isSetting = StatedRate.inTitles(List.of(String.join(" ", cells))).isPresent();
      if (!isSetting && (cells.size() > 1 || data.getFirst().cells().size() == 1)) {
        lists.add(cells);
      }
    }
    int fewest = Heading.busyWidth(data);
    int most = data.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return lists.stream()
        .filter(names -> names.size() >= fewest && names.size() <= most)
        .findFirst()
        .orElse(List.of());
  }

  private static List<String> split(String list, String separator) {
    return Stream.of(list.strip().split(separator)).filter(name -> !name.isEmpty()).toList();
  }
}
