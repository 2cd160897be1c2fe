package dev.trough.formats.internal.table;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV and the like, with one sample in each row and one channel in each column. */
public final class SampleTableReader {
  private static final int LEAST_ROWS_OF_A_COUNTER = 16;

  private final Draft draft;
  private final RowReader rows;
  private final Heading heading;
  private final List<Row> firstData;
  private final List<Column> columns;
  private final List<Column> signals;
  private final float[] frame;
  private long samples;
  private long missingValues;

  private SampleTableReader(Draft draft, RowReader rows) {
    this.draft = draft;
    this.rows = rows;
    heading = Heading.find(rows.opening());
    firstData =
        rows.opening().stream().filter(row -> row.line() >= heading.firstDataLine()).toList();
    columns = firstData.isEmpty() ? List.of() : Column.describe(heading, rows, firstData);
    signals = withRole(Column.Role.SIGNAL);
    if (signals.stream().noneMatch(column -> Heading.isNumeric(firstData, column.index()))) {
      throw new BadInputException(
          "it is not in a known format, nor a table of numbers; check that it is a recording");
    }
    if (signals.size() > Limits.MAX_CHANNELS) {
      throw new BadInputException("it has " + signals.size() + " columns; save one sample per row");
    }
    frame = new float[signals.size()];
    checkUnusedHeader();
  }

  /** Names that do not fit the columns may be a title, or the sign of a wrong separator. */
  private void checkUnusedHeader() {
    if (!heading.names().isEmpty() || heading.titles().isEmpty()) {
      return;
    }
    Row above = heading.titles().getLast();
    if (above.filledWidth() > 1 && above.cells().stream().noneMatch(Cells::looksNumeric)) {
      String cause =
          "line %s has %s names for %s columns"
              .formatted(above.line(), above.filledWidth(), columns.size());
      if (rows.isCommaSeparated()) {
        throw new BadInputException(cause + "; name each column, and write decimals with a point");
      }
      draft.warn(cause + ", so it is taken for a title");
    }
  }

  public static void read(Draft draft) throws IOException {
    try (RowReader rows = new RowReader(draft.file());
        TimeStamps stamps = new TimeStamps()) {
      new SampleTableReader(draft, rows).read(stamps);
    }
  }

  private void read(TimeStamps stamps) throws IOException {
    draft.setFormat("text table");
    List<Column> times = withRole(Column.Role.TIME);
    TimeColumn time =
        times.isEmpty() ? null : new TimeColumn(times.getFirst(), rows.decimalMark(), stamps);
    OptionalDouble titledHz = StatedRate.inTitles(titles());
    boolean rateNeeded = titledHz.isEmpty() && draft.options().rateHz() == null;
    if (rateNeeded && time == null) {
      throw StatedRate.missing();
    }
    double[] gains = signals.stream().mapToDouble(this::addChannel).toArray();
    Spool spool = draft.keep(new Spool());
    readRows(spool, time);
    draft.setSamples(samples, spool.frames(gains));
    OptionalDouble timedHz = time == null ? OptionalDouble.empty() : time.finish(draft, rateNeeded);
    StatedRate.set(draft, titledHz.isPresent() ? titledHz : timedHz);
    warnOfDoubts();
  }

  private void readRows(Spool spool, @Nullable TimeColumn time) throws IOException {
    MarkerColumns markers = new MarkerColumns(columns, draft, rows.decimalMark());
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() < heading.firstDataLine()) {
        continue;
      }
      if (row.cells().equals(heading.names())) {
        draft.startSegment(samples); // Files that were joined end to end.
        continue;
      }
      String fault = readFrame(row);
      if (!fault.isEmpty()) {
        refuseUnlessLast(row, fault);
        return;
      }
      for (float value : frame) {
        spool.addFloat(value);
        missingValues += Float.isNaN(value) ? 1 : 0;
      }
      if (time != null) {
        time.add(row);
      }
      markers.read(row, samples++);
    }
  }

  /** Returns what is wrong with the row, if anything. */
  private String readFrame(Row row) {
    if (row.filledWidth() > columns.size() || row.cells().size() <= signals.getLast().index()) {
      return "has " + row.cells().size() + " cells, not " + columns.size();
    }
    for (int channel = 0; channel < frame.length; channel++) {
      String cell = row.cell(signals.get(channel).index());
      frame[channel] = (float) rows.decimalMark().valueOrNan(cell);
      if (Float.isNaN(frame[channel]) && !Cells.isMissing(cell)) {
        return "has " + Numbers.quote(cell) + " in place of a number";
      }
    }
    return "";
  }

  /** A faulty last row is a footer, or the end of a truncated file. */
  private void refuseUnlessLast(Row row, String fault) throws IOException {
    if (rows.next() != null || samples == 0) {
      throw new BadInputException("line " + row.line() + " " + fault + "; correct it");
    }
    draft.warn("its last line seems truncated and is left out: it " + fault);
  }

  private double addChannel(Column column) {
    if (column.index() == 0 && column.label().isEmpty() && frame.length > 1 && risesEvenly()) {
      draft.warn("its first column rises evenly, like a time, so it is not taken for EEG");
      return draft.channels().add("", ChannelType.OTHER, "");
    }
    return draft.channels().add(column.label(), column.unit());
  }

  private boolean risesEvenly() {
    double[] values =
        firstData.stream().mapToDouble(row -> rows.decimalMark().valueOrNan(row.cell(0))).toArray();
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return values.length >= LEAST_ROWS_OF_A_COUNTER
        && IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < step / 2);
  }

  private void warnOfDoubts() {
    List<String> words =
        withRole(Column.Role.TEXT).stream()
            .map(
                column ->
                    column.label().isEmpty() ? "column " + (column.index() + 1) : column.label())
            .toList();
    if (!words.isEmpty()) {
      draft.warn("columns of text are left out: " + Labels.some(words));
    }
    if (missingValues > 0) {
      draft.warn("cells without a value are read as NaN: " + missingValues);
    }
    if (frame.length > samples) {
      draft.warn("it has more columns than rows; if a row is a channel, save one sample per row");
    }
  }

  private List<String> titles() {
    List<String> titles = new ArrayList<>(rows.comments());
    heading.titles().forEach(title -> titles.add(String.join(" ", title.cells())));
    return titles;
  }

  private List<Column> withRole(Column.Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }
}
