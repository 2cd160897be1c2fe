package dev.trough.formats.internal.table;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the text files of the OpenBCI GUI: comments, and then rows of a packet counter, the
 * channels in µV, and auxiliary values, which are left out.
 */
public final class OpenBciReader {
  private static final Pattern CHANNEL_COUNT =
      Pattern.compile("(?i)Number of channels *= *(\\d{1,9})");
  private static final int GANGLION_CHANNELS = 4;
  private static final int CYTON_CHANNELS = 8;
  private static final int DAISY_CHANNELS = 16;

  /** The Cyton's ±4.5 V at its usual gain of 24, and the rounding of the text. */
  private static final float CYTON_RAIL_MICROVOLTS = 187_500;

  private static final float RAIL_MARGIN_MICROVOLTS = 0.1f;

  private final Draft draft;
  private final RowReader rows;
  private final List<String> names;
  private final float[] frame;
  private final PacketCounter counter;
  private final long firstLine;
  private final int markerColumn;
  private long samples;
  private long skippedRows;
  private float largestMicrovolts;

  private OpenBciReader(Draft draft, RowReader rows) {
    this.draft = draft;
    this.rows = rows;
    List<Row> opening = rows.opening();
    names =
        opening.stream()
            .takeWhile(row -> !isData(row))
            .map(Row::cells)
            .reduce((a, b) -> b)
            .orElse(List.of());
    List<Row> numbers = opening.stream().filter(OpenBciReader::isData).toList();
    List<Row> data = opensWithPlaceholder(numbers) ? numbers.subList(1, numbers.size()) : numbers;
    firstLine = data.isEmpty() ? 0 : data.getFirst().line();
    markerColumn = markerColumn(data);
    frame = new float[Limits.channels(channelCount(data))];
    double[] counts = data.stream().mapToDouble(row -> number(row, 0)).toArray();
    counter = new PacketCounter(counts, frame.length >= CYTON_CHANNELS);
  }

  public static void read(Draft draft) throws IOException {
    try (RowReader rows = new RowReader(draft.file())) {
      new OpenBciReader(draft, rows).read();
    }
  }

  /** A log from the Cyton's SD card, converted to µV: it has no title, only stamps. */
  static boolean isCardLog(RowReader rows) {
    List<Row> data = rows.opening().stream().filter(OpenBciReader::isData).toList();
    int values = data.stream().mapToInt(row -> row.filledWidth() - 1).min().orElse(0);
    return rows.comments().stream().anyMatch(comment -> comment.matches("START( AT)?"))
        && (values == CYTON_CHANNELS || values == DAISY_CHANNELS);
  }

  static boolean isZeros(Row row, DecimalMark decimalMark) {
    return row.cells().stream().allMatch(c -> c.isEmpty() || decimalMark.valueOrNan(c) == 0);
  }

  /** Some versions write zeros where the column names belong. A sample has at least its time. */
  private boolean opensWithPlaceholder(List<Row> numbers) {
    return numbers.size() > 1
        && isZeros(numbers.getFirst(), rows.decimalMark())
        && !isZeros(numbers.get(1), rows.decimalMark())
        && (number(numbers.get(1), 0) == 0 || timeOfDayIsLast(numbers.get(1)));
  }

  /** Without names, it is known by its place between the Unix time and the time of day. */
  private int markerColumn(List<Row> data) {
    int named = names.stream().map(name -> name.startsWith("Marker")).toList().indexOf(true);
    if (named >= 0 || data.isEmpty() || !timeOfDayIsLast(data.getFirst())) {
      return named;
    }
    int marker = data.getFirst().filledWidth() - 2;
    return marker > 0
            && TimeColumn.isUnixTime(DeviceLayout.values(data, marker - 1, rows.decimalMark()))
        ? marker
        : -1;
  }

  private static boolean timeOfDayIsLast(Row row) {
    return TimeColumn.isTimeOfDay(List.of(row.cell(row.filledWidth() - 1)));
  }

  private void read() throws IOException {
    draft.setFormat("OpenBCI text");
    draft.setPolarity(KnownPolarity.SUSPECT);
    StatedRate.set(draft, StatedRate.inTitles(rows.comments()));
    double[] gains = new double[frame.length];
    for (int index = 0; index < gains.length; index++) {
      String label = index + 1 < names.size() ? names.get(index + 1) : "EXG Channel " + index;
      gains[index] = draft.channels().add(label, ChannelTypes.ofLabel(label), Channel.MICROVOLTS);
    }
    Spool spool = draft.keep(new Spool());
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() < firstLine || isCardStamp(row)) {
        continue;
      }
      if (readFrame(row)) {
        keep(row, spool);
      } else if (samples > 0 || isData(row)) {
        skippedRows++;
      }
    }
    draft.setSamples(samples, spool.frames(gains));
    setRails(gains);
    counter.report(draft);
    if (skippedRows > 0) {
      draft.warn("truncated or unreadable rows are left out: " + skippedRows);
    }
  }

  private boolean readFrame(Row row) {
    boolean whole = !Double.isNaN(number(row, 0));
    for (int channel = 0; whole && channel < frame.length; channel++) {
      frame[channel] = (float) number(row, channel + 1);
      whole = !Float.isNaN(frame[channel]);
    }
    return whole;
  }

  private void keep(Row row, Spool spool) throws IOException {
    for (float microvolts : frame) {
      spool.addFloat(microvolts);
      largestMicrovolts = Math.max(largestMicrovolts, Math.abs(microvolts));
    }
    if (counter.followsLongGap(number(row, 0))) {
      draft.startSegment(samples);
    }
    double code = markerColumn < 0 ? 0 : number(row, markerColumn);
    if (code != 0 && Double.isFinite(code)) {
      draft.mark(Marker.at(samples, "", Numbers.plain(code)));
    }
    samples++;
  }

  /** The file does not state the gain, but values beyond the usual rail show a lower one. */
  private void setRails(double[] gains) {
    if (frame.length >= CYTON_CHANNELS
        && largestMicrovolts <= CYTON_RAIL_MICROVOLTS + RAIL_MARGIN_MICROVOLTS) {
      for (int index = 0; index < gains.length; index++) {
        float rail = (float) (gains[index] * (CYTON_RAIL_MICROVOLTS - RAIL_MARGIN_MICROVOLTS));
        draft.channels().change(index, channel -> channel.withRails(-rail, rail));
      }
    }
  }

  /**
   * Early versions state no count, but fewer values follow the channels than the next board has.
   */
  private long channelCount(List<Row> data) {
    long named = names.stream().filter(name -> name.matches("(?i)E[EX]G Channel.*")).count();
    Matcher stated = CHANNEL_COUNT.matcher(String.join("\n", rows.comments()));
    if (named > 0 || stated.find()) {
      return named > 0 ? named : Long.parseLong(stated.group(1));
    }
    long values =
        data.stream()
            .mapToLong(row -> row.cells().stream().takeWhile(Cells::looksNumeric).count() - 1)
            .max()
            .orElse(0);
    if (values >= CYTON_CHANNELS) {
      return values >= DAISY_CHANNELS ? DAISY_CHANNELS : CYTON_CHANNELS;
    }
    return GANGLION_CHANNELS;
  }

  private double number(Row row, int column) {
    return rows.decimalMark().valueOrNan(row.cell(column));
  }

  private static boolean isData(Row row) {
    return Cells.looksNumeric(row.cell(0)) && !isCardStamp(row);
  }

  /** The SD card's times and counts: one or two numbers of eight hexadecimal digits. */
  private static boolean isCardStamp(Row row) {
    return row.filledWidth() <= 2 && row.cell(0).matches("\\p{XDigit}{8}");
  }

  /** Finds the samples that an OpenBCI recording lacks, from the counter in its first column. */
  private static final class PacketCounter {
    private static final int CYTON_LAP = 256;

    /**
     * A few lost radio packets are ordinary, and restarting the filters at each would cost more.
     */
    private static final int LONG_GAP_SAMPLES = 10;

    private final double usualStep;
    private final boolean cyton;
    private double previous = Double.NaN;
    private long lostSamples;
    private long gaps;

    /** Learns the usual step, which is 2 with a Daisy, from the first counts. */
    PacketCounter(double[] firstCounts, boolean cyton) {
      this.cyton = cyton;
      usualStep =
          TimeStamps.median(
              IntStream.range(1, firstCounts.length)
                  .mapToDouble(i -> firstCounts[i] - firstCounts[i - 1]));
    }

    boolean followsLongGap(double count) {
      double step = count - previous;
      previous = count;
      // The Ganglion's lap differs between versions, so its wrapping is not judged.
      if (step < 0 && cyton) {
        step += CYTON_LAP;
      }
      long lost = usualStep >= 1 && step > usualStep ? Math.round(step / usualStep - 1) : 0;
      lostSamples += lost;
      gaps += lost > 0 ? 1 : 0;
      return lost >= LONG_GAP_SAMPLES;
    }

    void report(Draft draft) {
      if (gaps > 0) {
        draft.warn(
            "its counter shows lost samples, which are not filled in: "
                + lostSamples
                + " (gaps: "
                + gaps
                + ")");
      }
    }
  }
}
