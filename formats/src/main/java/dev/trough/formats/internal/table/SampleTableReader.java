package dev.trough.formats.internal.table;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.ChannelList;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.TriggerCodes;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.Heading;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV and the like, with one sample in each row and one channel in each column. */
public final class SampleTableReader {
  private final Draft draft;
  private final RowReader rows;
  private final Heading heading;
  private final List<Row> firstData;
  private final DeviceLayout layout;
  private final List<Column> signals;

  private SampleTableReader(Draft draft, RowReader rows) throws IOException {
    this.draft = draft;
    this.rows = rows;
    heading = Heading.find(rows.opening());
    firstData =
        withoutPlaceholder(
            rows.opening().stream().filter(row -> row.line() >= heading.firstDataLine()).toList());
    List<Column> columns =
        firstData.isEmpty() ? List.of() : ColumnNames.describe(heading, rows, firstData);
    layout = DeviceLayout.of(columns, firstData, rows.decimalMark(), draft);
    signals = withRole(Column.Role.SIGNAL);
    if (signals.stream().noneMatch(column -> Heading.isNumeric(firstData, column.index()))) {
      throw new BadInputException(
          "it is not in a known format, nor a table of numbers; check that it is a recording");
    }
    if (signals.size() > Limits.MAX_CHANNELS) {
      throw new BadInputException("it has " + signals.size() + " columns; save one sample per row");
    }
    if (columns.stream().allMatch(column -> column.label().isEmpty())) {
      checkUnusedHeader();
    }
  }

  public static void read(Draft draft) throws IOException {
    try (RowReader rows = new RowReader(draft.file());
        TimeStamps stamps = new TimeStamps()) {
      if (OpenBciReader.isCardLog(rows)) {
        OpenBciReader.read(draft);
      } else {
        new SampleTableReader(draft, rows).read(stamps);
      }
    }
  }

  /** A first row of zeros, even where the clock should be, stands in for the column names. */
  private List<Row> withoutPlaceholder(List<Row> data) {
    if (data.size() < 2 || !OpenBciReader.isZeros(data.getFirst(), rows.decimalMark())) {
      return data;
    }
    List<Row> rest = data.subList(1, data.size());
    boolean timed =
        IntStream.range(0, rest.getFirst().cells().size())
            .anyMatch(i -> TimeColumn.isUnixTime(DeviceLayout.values(rest, i, rows.decimalMark())));
    return timed ? rest : data;
  }

  /** Names that do not fit the columns may be a title, or the sign of a wrong separator. */
  private void checkUnusedHeader() {
    if (!heading.names().isEmpty() || heading.titles().isEmpty()) {
      return;
    }
    Row above = heading.titles().getLast();
    if (above.filledWidth() > 1
        && above.cells().stream().noneMatch(c -> Cells.looksNumeric(c) || c.matches(".*[:=].*"))) {
      String cause =
          "line %s has %s names for %s columns"
              .formatted(above.line(), above.filledWidth(), layout.columns().size());
      if (rows.isCommaSeparated()) {
        throw new BadInputException(cause + "; name each column, and write decimals with a point");
      }
      draft.warn(cause + ", so it is taken for a title");
    }
  }

  private void read(TimeStamps stamps) throws IOException {
    draft.setFormat("text table");
    Column clock = clock().orElse(null);
    TimeColumn time = clock == null ? null : new TimeColumn(clock, rows.decimalMark(), stamps);
    List<String> titles = new ArrayList<>(ColumnNames.titles(heading, rows));
    withRole(Column.Role.TIME).forEach(column -> titles.add(column.label()));
    OptionalDouble titledHz = StatedRate.inTitles(titles);
    boolean rateNeeded = titledHz.isEmpty() && draft.options().rateHz() == null;
    if (rateNeeded && time == null) {
      throw StatedRate.missing();
    }
    double[] gains = signals.stream().mapToDouble(column -> addChannel(column, clock)).toArray();
    Spool spool = draft.keep(new Spool());
    SampleRows samples =
        new SampleRows(draft, rows.decimalMark(), layout.columns(), firstData, spool, time);
    readRows(samples);
    draft.setSamples(samples.samples(), spool.frames(gains));
    OptionalDouble timedHz = time == null ? OptionalDouble.empty() : time.finish(draft, rateNeeded);
    StatedRate.set(draft, titledHz.isPresent() ? titledHz : timedHz);
    warnOfDoubts();
  }

  /** The first column that is called a time or, failing that, one whose numbers look like it. */
  private Optional<Column> clock() {
    return Stream.of(
            withRole(Column.Role.TIME).stream(),
            signals.stream().filter(column -> TimeColumn.isUnixTime(values(column))),
            signals.stream()
                .limit(signals.size() > 1 ? 1 : 0)
                .filter(column -> column.label().isEmpty() && TimeColumn.ticks(values(column))))
        .flatMap(Function.identity())
        .findFirst();
  }

  private void readRows(SampleRows samples) throws IOException {
    for (Row row = rows.next(), next; row != null; row = next) {
      next = rows.next();
      if (row.line() < firstData.getFirst().line()) {
        continue;
      }
      if (row.cells().equals(heading.names())) {
        draft.startSegment(samples.samples()); // Files that were joined end to end.
      } else {
        samples.add(row, next == null);
      }
    }
    samples.finish();
  }

  private double addChannel(Column column, @Nullable Column clock) {
    ChannelList channels = draft.channels();
    int index = channels.size();
    double gain = channels.add(column.label(), column.unit());
    ChannelType known = layout.types().get(column.index());
    if (column.equals(clock) || TimeColumn.isUnixTime(values(column))) {
      channels.conclude(index, ChannelType.OTHER, "a counter or clock");
    } else if (known != null) {
      channels.conclude(index, known, "by the device's layout");
    }
    draft.codes().request(index, TriggerCodes.Style.EACH_CHANGE);
    return gain;
  }

  private void warnOfDoubts() {
    List<String> words = withRole(Column.Role.TEXT).stream().map(Column::name).toList();
    if (!words.isEmpty()) {
      draft.warn("columns of text are left out: " + Labels.some(words));
    }
    if (signals.size() > draft.samples()) {
      draft.warn("it has more columns than rows; if a row is a channel, save one sample per row");
    }
  }

  private double[] values(Column column) {
    return DeviceLayout.values(firstData, column.index(), rows.decimalMark());
  }

  private List<Column> withRole(Column.Role role) {
    return layout.columns().stream().filter(column -> column.role() == role).toList();
  }
}
