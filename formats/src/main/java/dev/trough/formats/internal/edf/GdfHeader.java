package dev.trough.formats.internal.edf;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of a GDF file: laid out like EDF's, but with little-endian numbers, and with a sample
 * type for each signal.
 *
 * @param claimedRecords −1 while the file is being recorded
 * @param eventNames what the file calls its own event codes, from 1
 */
record GdfHeader(
    String version,
    long bytes,
    Optional<LocalDateTime> startTime,
    long claimedRecords,
    double recordSeconds,
    List<EdfSignal> signals,
    List<SampleType> types,
    List<Position> positions,
    List<String> eventNames) {
  private static final int BLOCK_BYTES = EdfHeader.BLOCK_BYTES;
  private static final double SECOND_VERSION = 1.9;
  private static final double LEAST_BELIEVABLE_SECONDS = 1e-7;
  private static final int START_AT = 168;
  private static final int SIZE_AT = 184;
  private static final int RECORDS_AT = 236;
  private static final int DURATION_AT = 244;
  private static final int COUNT_AT = 252;
  private static final int EVENT_NAMES_TAG = 1;

  /** Version 2 counts days from the year 0, in 32.32 fixed point. */
  private static final double DAYS_TO_1970 = 719_529;

  private static final double SECONDS_PER_DAY = 86_400;
  private static final DateTimeFormatter FIRST_VERSION_TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  static GdfHeader read(BinaryFile file) throws IOException {
    ByteBuffer fixed = file.header(0, BLOCK_BYTES, ByteOrder.LITTLE_ENDIAN);
    String version = EdfHeader.text(fixed, EdfHeader.NUMBER_BYTES);
    double number = number(version);
    boolean second = number >= SECOND_VERSION;
    int count = Limits.channels(second ? fixed.getChar(COUNT_AT) : fixed.getInt(COUNT_AT));
    long described = BLOCK_BYTES * (1L + count);
    long bytes = second ? (long) BLOCK_BYTES * fixed.getChar(SIZE_AT) : fixed.getLong(SIZE_AT);
    if (bytes < described || bytes > file.size()) {
      throw Limits.damaged("it claims a header of " + bytes + " bytes for " + count + " channels");
    }
    Signals signals =
        new Signals(
            file.header(BLOCK_BYTES, count * BLOCK_BYTES, ByteOrder.LITTLE_ENDIAN), count, second);
    return new GdfHeader(
        version,
        bytes,
        second ? daysAsTime(fixed.getLong(START_AT)) : digitsAsTime(fixed),
        fixed.getLong(RECORDS_AT),
        recordSeconds(fixed, number),
        signals.all(),
        IntStream.range(0, count).mapToObj(signals::type).toList(),
        IntStream.range(0, second ? count : 0).mapToObj(signals::position).toList(),
        second
            ? eventNames(file.header(described, (int) (bytes - described), ByteOrder.LITTLE_ENDIAN))
            : List.of());
  }

  double number() {
    return number(version);
  }

  private static double number(String version) {
    return Numbers.require(version.substring("GDF".length()), "its version");
  }

  long recordBytes() {
    return IntStream.range(0, signals.size())
        .mapToLong(i -> (long) signals.get(i).samplesPerRecord() * types.get(i).bytes())
        .sum();
  }

  /** A fraction, which became a float64 in version 2.21, though not for every writer. */
  private static double recordSeconds(ByteBuffer fixed, double version) {
    double stored = fixed.getDouble(DURATION_AT);
    if (version > 2.2 && stored >= LEAST_BELIEVABLE_SECONDS) {
      return stored;
    }
    return Math.max(1, SampleType.UINT32.get(fixed, DURATION_AT))
        / SampleType.UINT32.get(fixed, DURATION_AT + Integer.BYTES);
  }

  private static Optional<LocalDateTime> daysAsTime(long fixedPoint) {
    double seconds =
        (Math.scalb((double) fixedPoint, -Integer.SIZE) - DAYS_TO_1970) * SECONDS_PER_DAY;
    return Math.abs(seconds) < Limits.MAX_UNIX_SECONDS
        ? Optional.of(
            LocalDateTime.ofInstant(
                Instant.ofEpochMilli(Math.round(seconds * 1000)), ZoneOffset.UTC))
        : Optional.empty();
  }

  /** YYYYMMDDhhmmss and, if there are any, hundredths. */
  private static Optional<LocalDateTime> digitsAsTime(ByteBuffer fixed) {
    String digits = EdfHeader.text(fixed.position(START_AT), 14);
    double hundredths = Numbers.parse(EdfHeader.text(fixed, 2)).orElse(0);
    try {
      return Optional.of(
          LocalDateTime.parse(digits, FIRST_VERSION_TIME).plusNanos((long) (hundredths * 1e7)));
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  /** The optional last part of the header is a list of one-byte tags with three-byte lengths. */
  private static List<String> eventNames(ByteBuffer tags) {
    while (tags.remaining() >= Integer.BYTES) {
      int word = tags.getInt();
      int length = word >>> Byte.SIZE;
      if ((byte) word == 0 || length > tags.remaining()) {
        break;
      }
      byte[] value = new byte[length];
      tags.get(value);
      if ((byte) word == EVENT_NAMES_TAG) {
        return Stream.of(new String(value, StandardCharsets.ISO_8859_1).split("\0", 257))
            .skip(1)
            .takeWhile(name -> !name.isEmpty())
            .map(name -> TextFiles.decode(name.getBytes(StandardCharsets.ISO_8859_1)))
            .toList();
      }
    }
    return List.of();
  }

  /** Each field is stored for all signals in turn. Its place is given as if there were one. */
  private record Signals(ByteBuffer bytes, int count, boolean second) {
    private static final int VOLT_CODE = 4256;
    private static final int PREFIX_BITS = 0x1F;

    List<EdfSignal> all() {
      List<EdfSignal> signals = new ArrayList<>();
      long firstValue = 0;
      for (int i = 0; i < count; i++) {
        String label = text(0, EdfHeader.LABEL_BYTES, i);
        double length = number(216, SampleType.UINT32, i);
        if (length * Double.BYTES > Integer.MAX_VALUE) {
          throw Limits.damaged(label + " claims " + (long) length + " samples in each record");
        }
        SampleType limit = second ? SampleType.FLOAT64 : SampleType.INT64;
        signals.add(
            new EdfSignal(
                label,
                text(16, EdfHeader.TEXT_BYTES, i),
                unit(i),
                new EdfSignal.Range(
                    number(104, SampleType.FLOAT64, i), number(112, SampleType.FLOAT64, i)),
                new EdfSignal.Range(number(120, limit, i), number(128, limit, i)),
                filters(i),
                (int) length,
                firstValue));
        firstValue += (long) length;
      }
      return signals;
    }

    SampleType type(int signal) {
      int code = (int) number(220, SampleType.INT32, signal);
      return switch (code) {
        case 0, 1 -> SampleType.INT8;
        case 2 -> SampleType.UINT8;
        case 3 -> SampleType.INT16;
        case 4 -> SampleType.UINT16;
        case 5 -> SampleType.INT32;
        case 6 -> SampleType.UINT32;
        case 7, 8 -> SampleType.INT64;
        case 16 -> SampleType.FLOAT32;
        case 17 -> SampleType.FLOAT64;
        case 279 -> SampleType.INT24;
        default ->
            throw new BadInputException(
                "its sample type " + code + " is not read; save it with integers or floats");
      };
    }

    Position position(int signal) {
      int at = 224 * count + 3 * Float.BYTES * signal;
      return new Position(
          bytes.getFloat(at),
          bytes.getFloat(at + Float.BYTES),
          bytes.getFloat(at + 2 * Float.BYTES));
    }

    /** Version 2 has the code of ISO 11073, whose last bits are the decimal prefix. */
    private String unit(int signal) {
      String text = text(96, second ? 6 : EdfHeader.NUMBER_BYTES, signal);
      int code = second ? (int) number(102, SampleType.UINT16, signal) : 0;
      if ((code & ~PREFIX_BITS) != VOLT_CODE) {
        return text;
      }
      return switch (code & PREFIX_BITS) {
        case 0 -> "V";
        case 18 -> "mV";
        case 19 -> "uV";
        case 20 -> "nV";
        default -> text;
      };
    }

    /** In EDF's words. */
    private String filters(int signal) {
      if (!second) {
        return text(136, EdfHeader.TEXT_BYTES, signal);
      }
      return "LP:%s HP:%s N:%s"
          .formatted(hertz(204, signal), hertz(208, signal), hertz(212, signal));
    }

    private String hertz(int field, int signal) {
      float stored = (float) number(field, SampleType.FLOAT32, signal);
      return Numbers.plain(Double.parseDouble(Float.toString(stored)));
    }

    private String text(int field, int width, int signal) {
      return EdfHeader.text(bytes.position(field * count + width * signal), width);
    }

    private double number(int field, SampleType type, int signal) {
      return type.get(bytes, field * count + type.bytes() * signal);
    }
  }
}
