package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an EDF or BDF file: fixed-width text, 256 bytes and then 256 for each signal.
 *
 * @param variant the reserved field, which starts with EDF+C or EDF+D in the extended format
 * @param polarity the word after {@link #POLARITY_NOTE}; empty without one
 * @param claimedRecords −1 while the file is being recorded
 */
record EdfHeader(
    SampleType type,
    String variant,
    String polarity,
    Optional<LocalDateTime> startTime,
    long claimedRecords,
    double recordSeconds,
    List<EdfSignal> signals) {
  static final int BLOCK_BYTES = 256;
  static final int LABEL_BYTES = 16;
  static final int NUMBER_BYTES = 8;
  static final int TEXT_BYTES = 80;
  static final int VARIANT_BYTES = 44;
  static final int COUNT_BYTES = 4;

  /** Two-digit years run from 1985 to 2084. */
  static final int FIRST_YEAR = 1985;

  /** Starts the equipment's name, since some readers take the date only from five subfields. */
  static final String POLARITY_NOTE = "Trough,polarity=";

  private static final Pattern POLARITY = Pattern.compile(POLARITY_NOTE + "(\\w+)");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("(\\d+)\\D+(\\d+)\\D+(\\d\\d)\\D+(\\d+)\\D+(\\d+)\\D+(\\d+)");
  private static final Pattern FULL_YEAR = Pattern.compile("^Startdate \\d\\d-\\w{3}-(\\d{4})");

  static EdfHeader read(BinaryFile file) throws IOException {
    ByteBuffer fixed = file.header(0, BLOCK_BYTES, ByteOrder.LITTLE_ENDIAN);
    SampleType type = fixed.get(0) == (byte) 0xFF ? SampleType.INT24 : SampleType.INT16;
    fixed.position(NUMBER_BYTES + TEXT_BYTES);
    String identification = text(fixed, TEXT_BYTES);
    String dateAndTime = text(fixed, NUMBER_BYTES) + " " + text(fixed, NUMBER_BYTES);
    // The header's stated size is skipped: it follows from the number of signals.
    fixed.position(fixed.position() + NUMBER_BYTES);
    String variant = text(fixed, VARIANT_BYTES);
    long records = Numbers.requireWhole(text(fixed, NUMBER_BYTES), "the number of records");
    double seconds = Numbers.require(text(fixed, NUMBER_BYTES), "the record duration");
    int count = Limits.channels(Numbers.requireWhole(text(fixed, COUNT_BYTES), "the signal count"));
    ByteBuffer signals = file.header(BLOCK_BYTES, count * BLOCK_BYTES, ByteOrder.LITTLE_ENDIAN);
    Matcher polarity = POLARITY.matcher(identification);
    return new EdfHeader(
        type,
        variant,
        polarity.find() ? polarity.group(1) : "",
        start(dateAndTime, identification),
        records,
        seconds,
        signals(signals, count));
  }

  long bytes() {
    return BLOCK_BYTES * (1L + signals.size());
  }

  long valuesPerRecord() {
    return signals.getLast().firstValue() + signals.getLast().samplesPerRecord();
  }

  boolean isDiscontinuous() {
    return variant.startsWith("DF+D", 1);
  }

  String formatName() {
    String family = type == SampleType.INT24 ? "BDF" : "EDF";
    if (isDiscontinuous()) {
      return family + "+D";
    }
    return variant.startsWith("DF+C", 1) ? family + "+C" : family;
  }

  private static List<EdfSignal> signals(ByteBuffer bytes, int count) {
    List<String> labels = column(bytes, count, LABEL_BYTES);
    List<String> transducers = column(bytes, count, TEXT_BYTES);
    List<String> units = column(bytes, count, NUMBER_BYTES);
    List<EdfSignal.Range> physical = ranges(bytes, count);
    List<EdfSignal.Range> digital = ranges(bytes, count);
    List<String> filters = column(bytes, count, TEXT_BYTES);
    List<String> lengths = column(bytes, count, NUMBER_BYTES);
    List<EdfSignal> signals = new ArrayList<>();
    long firstValue = 0;
    for (int i = 0; i < count; i++) {
      long length = Numbers.requireWhole(lengths.get(i), "the record length of " + labels.get(i));
      if (length < 0 || length > Integer.MAX_VALUE / Integer.BYTES) {
        throw Limits.damaged(labels.get(i) + " claims " + length + " samples in each record");
      }
      signals.add(
          new EdfSignal(
              labels.get(i),
              transducers.get(i),
              units.get(i),
              physical.get(i),
              digital.get(i),
              filters.get(i),
              (int) length,
              firstValue));
      firstValue += length;
    }
    return signals;
  }

  private static List<EdfSignal.Range> ranges(ByteBuffer bytes, int count) {
    List<String> minima = column(bytes, count, NUMBER_BYTES);
    List<String> maxima = column(bytes, count, NUMBER_BYTES);
    List<EdfSignal.Range> ranges = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ranges.add(new EdfSignal.Range(limit(minima.get(i), i), limit(maxima.get(i), i)));
    }
    return ranges;
  }

  private static double limit(String field, int signal) {
    return field.isEmpty()
        ? Double.NaN
        : Numbers.require(field, "the range of signal " + (signal + 1));
  }

  private static List<String> column(ByteBuffer bytes, int count, int width) {
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      fields.add(text(bytes, width));
    }
    return fields;
  }

  /** Some writers pad with NUL, and some go beyond ASCII. */
  static String text(ByteBuffer bytes, int width) {
    byte[] field = new byte[width];
    bytes.get(field);
    boolean ended = false;
    for (int i = 0; i < width; i++) {
      ended |= field[i] == 0;
      field[i] = ended ? (byte) ' ' : field[i];
    }
    return TextFiles.decode(field).strip();
  }

  private static Optional<LocalDateTime> start(String dateAndTime, String identification) {
    Matcher parts = DATE_AND_TIME.matcher(dateAndTime);
    if (!parts.matches() || identification.startsWith("Startdate X")) {
      return Optional.empty();
    }
    Matcher fullYear = FULL_YEAR.matcher(identification);
    int year =
        fullYear.find()
            ? number(fullYear, 1)
            : FIRST_YEAR + Math.floorMod(number(parts, 3) - FIRST_YEAR, 100);
    try {
      return Optional.of(
          LocalDateTime.of(
              year,
              number(parts, 2),
              number(parts, 1),
              number(parts, 4),
              number(parts, 5),
              number(parts, 6)));
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }
}
