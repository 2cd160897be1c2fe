package dev.trough.formats.internal.table;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows of a table into samples, events between them, and a footer. A row may lack its
 * last cells, and any further cells that it has are markers.
 */
final class SampleRows {
  private static final int MOST_FOOTER_LINES = 200;
  private static final int MOST_CELLS_IN_A_NOTE = 3;

  /** In fewer rows than this, further fractions are a stray separator, not another sensor. */
  private static final int LEAST_ROWS_OF_A_SENSOR = 3;

  /** Rows with the same flaw. */
  private static final class Tally {
    long count;
    long firstLine;

    void add(Row row) {
      firstLine = count++ == 0 ? row.line() : firstLine;
    }

    void warn(Draft draft, String what) {
      if (count > 0) {
        draft.warn(what + ": " + count + ", from line " + firstLine + " on");
      }
    }
  }

  private final Draft draft;
  private final DecimalMark decimalMark;
  private final List<Column> columns;
  private final List<Column> signals;
  private final List<Column> electrodes;
  private final Spool spool;
  private final @Nullable TimeColumn time;
  private final int neededCells;
  private final boolean opensWithNumbers;
  private final float[] frame;
  private final boolean[] isElectrode;
  private final Map<Integer, String> heldMarkers = new HashMap<>();
  private final SortedSet<Integer> namelessMarkerColumns = new TreeSet<>();

  /** Rows that are no samples, and a footer unless samples follow. */
  private final List<Row> doubtful = new ArrayList<>();

  private final Tally shortRows = new Tally();
  private final Tally longRows = new Tally();
  private final Tally notes = new Tally();
  private long samples;
  private long missingValues;

  SampleRows(
      Draft draft,
      DecimalMark decimalMark,
      List<Column> columns,
      List<Row> opening,
      Spool spool,
      @Nullable TimeColumn time) {
    this.draft = draft;
    this.decimalMark = decimalMark;
    this.columns = columns;
    this.spool = spool;
    this.time = time;
    signals = columns.stream().filter(column -> column.role() == Column.Role.SIGNAL).toList();
    frame = new float[signals.size()];
    isElectrode = new boolean[frame.length];
    opensWithNumbers =
        opening.stream().filter(row -> isWord(row.cell(0))).count() <= opening.size() / 2
            && columns.getFirst().dense()
            && columns.getFirst().role() != Column.Role.EVENTS;
    int busyWidth = Heading.busyWidth(opening);
    for (int channel = 0; channel < frame.length; channel++) {
      Column column = signals.get(channel);
      isElectrode[channel] =
          draft.channels().get(channel).type() == ChannelType.EEG
              && column.dense()
              && (column.index() < busyWidth || !column.label().isEmpty());
    }
    electrodes =
        IntStream.range(0, frame.length)
            .filter(i -> isElectrode[i])
            .mapToObj(signals::get)
            .toList();
    neededCells = (electrodes.isEmpty() ? signals.getFirst() : electrodes.getLast()).index() + 1;
  }

  long samples() {
    return samples;
  }

  void add(Row row, boolean isLast) throws IOException {
    if (isEvent(row)) {
      settleDoubts();
      markEvent(row);
      return;
    }
    boolean isShort = row.cells().size() < neededCells;
    boolean suspect = isShort && (!doubtful.isEmpty() || (isLast && shortRows.count == 0));
    if (suspect || isNote(row) || hasCaption(row) || !readFrame(row).isEmpty()) {
      doubtful.add(row);
      if (doubtful.size() > MOST_FOOTER_LINES) {
        settleDoubts();
      }
      return;
    }
    if (!doubtful.isEmpty()) {
      settleDoubts();
      readFrame(row);
    }
    keep(row);
  }

  /** Warns of all that was not as it should be. */
  void finish() {
    if (samples == 0 && !doubtful.isEmpty()) {
      throw refusal(doubtful.getFirst());
    }
    if (longRows.count > 0 && longRows.count < LEAST_ROWS_OF_A_SENSOR) {
      throw new BadInputException(
          "line %s has more than %s cells; correct it"
              .formatted(longRows.firstLine, columns.size()));
    }
    if (doubtful.size() == 1) {
      draft.warn(
          "its last line seems truncated, or a footer, and is left out: it "
              + fault(doubtful.getFirst()));
    } else if (!doubtful.isEmpty()) {
      draft.warn(
          "from line " + doubtful.getFirst().line() + " on it seems a footer, and is left out");
    }
    shortRows.warn(draft, "rows that lack their last values");
    longRows.warn(draft, "rows with further numbers, which are left out");
    notes.warn(draft, "lines of text between the samples, which are read as markers");
    for (int column : namelessMarkerColumns) {
      draft.warn("column " + (column + 1) + " has no name; its entries are read as markers");
    }
    if (missingValues > 0) {
      draft.warn("cells without a value are read as NaN: " + missingValues);
    }
  }

  /** Samples follow, so the doubtful rows were no footer. */
  private void settleDoubts() throws IOException {
    for (Row row : doubtful) {
      if (isNote(row)) {
        notes.add(row);
        String text = String.join(" ", row.cells().stream().filter(this::isWord).toList());
        draft.mark(Marker.at(samples, "", text));
      } else if (readFrame(row).isEmpty()) {
        keep(row);
      } else {
        throw refusal(row);
      }
    }
    doubtful.clear();
  }

  /** Stores the frame that was last read, which is this row's. */
  private void keep(Row row) throws IOException {
    for (int channel = 0; channel < frame.length; channel++) {
      spool.addFloat(frame[channel]);
      missingValues += isElectrode[channel] && Float.isNaN(frame[channel]) ? 1 : 0;
    }
    if (row.cells().size() < neededCells) {
      shortRows.add(row);
    }
    if (time != null) {
      time.add(row);
    }
    markChanges(row);
    samples++;
  }

  /** Returns what is wrong with the row, if anything. */
  private String readFrame(Row row) {
    if (2 * row.cells().size() <= neededCells) {
      return cellCount(row);
    }
    for (int channel = 0; channel < frame.length; channel++) {
      Column column = signals.get(channel);
      String cell = row.cell(column.index());
      frame[channel] = (float) decimalMark.valueOrNan(cell);
      if (Float.isNaN(frame[channel]) && !Cells.isMissing(cell) && !takesWords(channel)) {
        return "has " + Numbers.quote(cell) + " in place of a number";
      }
    }
    return "";
  }

  /** Words are markers in a column of triggers, or in one that is mostly empty. */
  private boolean takesWords(int channel) {
    return !signals.get(channel).dense()
        || draft.channels().get(channel).type() == ChannelType.TRIGGER
        || (!isElectrode[channel] && signals.get(channel).label().isEmpty());
  }

  /** Such as "Total" or "Mean", where samples have their time or number. */
  private boolean hasCaption(Row row) {
    return opensWithNumbers && isWord(row.cell(0));
  }

  /** Nothing from any electrode, but something in a column that is mostly empty. */
  private boolean isEvent(Row row) {
    int counter = electrodes.size() > 2 && electrodes.getFirst().name().equals("column 1") ? 1 : 0;
    for (Column electrode : electrodes.subList(counter, electrodes.size())) {
      if (!row.cell(electrode.index()).isEmpty()) {
        return false;
      }
    }
    return !electrodes.isEmpty()
        && IntStream.range(0, row.cells().size())
            .anyMatch(i -> !row.cell(i).isEmpty() && (i >= columns.size() || isOccasional(i)));
  }

  private boolean isOccasional(int index) {
    return !columns.get(index).dense() && columns.get(index).role() != Column.Role.TIME;
  }

  /** A few words, perhaps after a time, where a table of several columns has its numbers. */
  private boolean isNote(Row row) {
    int width = row.filledWidth();
    return width < neededCells
        && width <= MOST_CELLS_IN_A_NOTE
        && isWord(row.cell(width - 1))
        && (width == 1 || IntStream.range(1, width).allMatch(i -> isWord(row.cell(i))));
  }

  /** It goes on the next sample. A slower sensor's values in such a row are no markers. */
  private void markEvent(Row row) {
    for (int index = 0; index < row.cells().size(); index++) {
      int channel = index < columns.size() ? signals.indexOf(columns.get(index)) : -1;
      boolean codes = channel >= 0 && draft.channels().get(channel).type() == ChannelType.TRIGGER;
      String text = codes ? markerText(row.cell(index)) : markerIn(row, index);
      if (!text.isEmpty() && (codes || index >= columns.size() || isOccasional(index))) {
        draft.mark(Marker.at(samples, "", text));
      }
    }
  }

  /** A marker that is held over several rows counts once. */
  private void markChanges(Row row) {
    int width = row.cells().size();
    if (width > columns.size() && hasFurtherValues(row)) {
      longRows.add(row);
      width = columns.size();
    }
    Map<Integer, String> before = heldMarkers.isEmpty() ? Map.of() : Map.copyOf(heldMarkers);
    heldMarkers.clear();
    for (int index = 0, channel = 0; index < width; index++) {
      boolean isSignal = channel < frame.length && signals.get(channel).index() == index;
      String text = isSignal && !Float.isNaN(frame[channel]) ? "" : markerIn(row, index);
      channel += isSignal ? 1 : 0;
      if (!text.isEmpty()) {
        heldMarkers.put(index, text);
        if (!text.equals(before.get(index))) {
          draft.mark(Marker.at(samples, "", text));
        }
      }
    }
  }

  /** A marker comes first among the further cells, and at most its time or length after it. */
  private boolean hasFurtherValues(Row row) {
    List<String> further =
        row.cells().stream().skip(columns.size()).filter(cell -> !Cells.isMissing(cell)).toList();
    return !further.isEmpty()
        && !isWord(further.getFirst())
        && (further.size() >= MOST_CELLS_IN_A_NOTE
            || decimalMark.valueOrNan(further.getFirst()) % 1 != 0);
  }

  private String markerIn(Row row, int index) {
    Column.Role role = index < columns.size() ? columns.get(index).role() : Column.Role.EVENTS;
    String cell = row.cell(index);
    boolean marks = role == Column.Role.EVENTS || (role == Column.Role.SIGNAL && isWord(cell));
    String text = marks ? markerText(cell) : "";
    if (!text.isEmpty() && (index >= columns.size() || columns.get(index).label().isEmpty())) {
      namelessMarkerColumns.add(index);
    }
    return text;
  }

  /** A number with a fraction comes from an analogue input, and is no code. */
  private String markerText(String cell) {
    double code = decimalMark.valueOrNan(cell);
    if (Double.isNaN(code)) {
      return Cells.isMissing(cell) ? "" : cell;
    }
    return code != 0 && code == Math.rint(code) ? Numbers.plain(code) : "";
  }

  private boolean isWord(String cell) {
    return Double.isNaN(decimalMark.valueOrNan(cell))
        && !Cells.isMissing(cell)
        && !TimeColumn.isTimeOfDay(List.of(cell));
  }

  private BadInputException refusal(Row row) {
    return new BadInputException("line " + row.line() + " " + fault(row) + "; correct it");
  }

  private String fault(Row row) {
    String fault = readFrame(row);
    if (fault.isEmpty() && hasCaption(row)) {
      return "starts with " + Numbers.quote(row.cell(0));
    }
    return fault.isEmpty() ? cellCount(row) : fault;
  }

  private String cellCount(Row row) {
    return "has " + row.cells().size() + " cells, not " + columns.size();
  }
}
