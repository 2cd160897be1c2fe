package dev.trough.formats.internal.edf;

import dev.trough.core.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The length of the data records to write. The rate is stored only as samples over a duration of
 * eight characters, and the recording only as whole records, so the choice decides what is exact.
 */
record RecordShape(int frames, BigDecimal seconds) {
  static final double EXACT_RATE_ERROR = 1e-11;

  private static final double SHORTEST_SECONDS = 0.04;
  private static final double LONGEST_SECONDS = 4;
  private static final int MAX_RECORD_VALUES = 1 << 21;
  private static final long MAX_RECORDS = 99_999_999;

  /** An exact rate comes first, then the least padding, then a duration near one second. */
  static RecordShape choose(double rateHz, long samples, int channels) {
    int room = MAX_RECORD_VALUES / channels;
    int longest = (int) Math.clamp(rateHz * LONGEST_SECONDS, 1, room);
    int shortest = (int) Math.clamp(rateHz * SHORTEST_SECONDS, 1, longest);
    return IntStream.rangeClosed(shortest, longest)
        .filter(frames -> samples / frames < MAX_RECORDS)
        .mapToObj(frames -> of(frames, rateHz))
        .min(
            Comparator.comparingDouble(
                    (RecordShape shape) -> Math.max(shape.rateError(rateHz), EXACT_RATE_ERROR))
                .thenComparingInt(shape -> shape.padding(samples))
                .thenComparingDouble(shape -> Math.abs(Math.log(shape.seconds().doubleValue()))))
        .orElseThrow(() -> new BadInputException("it is too long for EDF; write BrainVision"));
  }

  private static RecordShape of(int frames, double rateHz) {
    double seconds = frames / rateHz;
    int decimals = EdfHeader.NUMBER_BYTES - 1 - Long.toString((long) seconds).length();
    BigDecimal rounded = BigDecimal.valueOf(seconds).setScale(decimals, RoundingMode.HALF_UP);
    return new RecordShape(frames, rounded.stripTrailingZeros());
  }

  double rateHz() {
    return frames / seconds.doubleValue();
  }

  double rateError(double trueHz) {
    return Math.abs(rateHz() / trueHz - 1);
  }

  long records(long samples) {
    return Math.ceilDiv(samples, frames);
  }

  int padding(long samples) {
    return Math.floorMod(-samples, frames);
  }
}
