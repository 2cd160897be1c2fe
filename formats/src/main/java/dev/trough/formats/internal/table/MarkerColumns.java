package dev.trough.formats.internal.table;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import java.util.Arrays;
import java.util.List;

/** Marks each change in a table's columns of event names and trigger codes, except to nothing. */
final class MarkerColumns {
  private final List<Column> columns;
  private final Draft draft;
  private final DecimalMark decimalMark;
  private final String[] previous;

  MarkerColumns(List<Column> all, Draft draft, DecimalMark decimalMark) {
    columns = all.stream().filter(MarkerColumns::holdsMarkers).toList();
    this.draft = draft;
    this.decimalMark = decimalMark;
    previous = new String[columns.size()];
    Arrays.fill(previous, "");
  }

  void read(Row row, long sample) {
    for (int i = 0; i < previous.length; i++) {
      String text = markerText(row.cell(columns.get(i).index()));
      if (!text.isEmpty() && !text.equals(previous[i])) {
        draft.mark(Marker.at(sample, "", text));
      }
      previous[i] = text;
    }
  }

  /** A number with a fraction comes from an analogue input, and is no code. */
  private String markerText(String cell) {
    double code = decimalMark.valueOrNan(cell);
    if (Double.isNaN(code)) {
      return Cells.isMissing(cell) ? "" : cell;
    }
    return code != 0 && code == Math.rint(code) ? Numbers.plain(code) : "";
  }

  private static boolean holdsMarkers(Column column) {
    return column.role() == Column.Role.EVENTS
        || (column.role() == Column.Role.SIGNAL
            && ChannelTypes.ofLabel(column.label()) == ChannelType.TRIGGER);
  }
}
