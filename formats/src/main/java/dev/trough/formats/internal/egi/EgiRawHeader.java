package dev.trough.formats.internal.egi;

import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The big-endian header of Net Station's simple binary format. Versions 2, 4 and 6 hold 16-bit
 * integers, floats and doubles; the odd version above each holds the same in segments.
 */
record EgiRawHeader(
    int version,
    Optional<LocalDateTime> startTime,
    int rateHz,
    int channels,
    double microvoltsPerStep,
    int segments,
    long samplesPerSegment,
    List<String> eventCodes) {
  private static final int CODE_BYTES = 4;

  static EgiRawHeader read(ByteStream in) throws IOException {
    int version = (int) in.nextWhole(SampleType.INT32);
    Optional<LocalDateTime> startTime = readTime(in);
    int rateHz = word(in);
    int channels = Limits.channels(word(in));
    in.next(SampleType.INT16); // The board's gain, which the range already allows for.
    int bits = word(in);
    int rangeMicrovolts = word(in);
    double step = bits == 0 || rangeMicrovolts == 0 ? 1 : rangeMicrovolts / Math.pow(2, bits);
    int segments = 1;
    if (isSegmented(version)) {
      for (int categories = word(in); categories > 0; categories--) {
        in.nextBytes((int) in.nextWhole(SampleType.UINT8));
      }
      segments = word(in);
    }
    long samples = in.nextWhole(SampleType.UINT32);
    int events = word(in);
    Limits.channels(channels + (long) events);
    List<String> codes = new ArrayList<>();
    while (codes.size() < events) {
      codes.add(TextFiles.decode(in.nextBytes(CODE_BYTES)).trim());
    }
    return new EgiRawHeader(version, startTime, rateHz, channels, step, segments, samples, codes);
  }

  boolean isSegmented() {
    return isSegmented(version);
  }

  private static boolean isSegmented(int version) {
    return version % 2 == 1;
  }

  SampleType type() {
    return switch (version) {
      case 2, 3 -> SampleType.INT16;
      case 4, 5 -> SampleType.FLOAT32;
      default -> SampleType.FLOAT64;
    };
  }

  /** Each frame holds the channels, and then the state of each event. */
  int valuesPerFrame() {
    return channels + eventCodes.size();
  }

  private static Optional<LocalDateTime> readTime(ByteStream in) throws IOException {
    int year = word(in);
    int month = word(in);
    int day = word(in);
    int hour = word(in);
    int minute = word(in);
    int second = word(in);
    Duration millis = Duration.ofMillis(in.nextWhole(SampleType.INT32));
    try {
      return Optional.of(LocalDateTime.of(year, month, day, hour, minute, second).plus(millis));
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  private static int word(ByteStream in) throws IOException {
    return (int) in.nextWhole(SampleType.UINT16);
  }
}
