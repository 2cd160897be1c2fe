package dev.trough.formats.internal.table;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.stretch.Stretch;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table's column of times, which gives its rate and shows its pauses. */
final class TimeColumn {
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)");
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\P{L}{0,12}T?" + CLOCK + ".{0,7}");
  private static final double SECONDS_PER_DAY = 86_400;

  /** Times without a unit that give a lower rate than this are probably not seconds. */
  static final double LEAST_BELIEVABLE_RATE_HZ = 20;

  /** The years 1998 to 2103. */
  private static final double EARLIEST_UNIX_SECONDS = 9e8;

  private static final double LATEST_UNIX_SECONDS = 4.2e9;
  private static final double[] UNIX_UNITS_SECONDS = {1, 1e-3, 1e-6, 1e-9};
  private static final int LEAST_TICKS = 16;

  /** What devices sample at, and how far from it a computer's clock may find them. */
  private static final double[] USUAL_RATES_HZ = {
    100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048
  };

  private static final double CLOCK_TOLERANCE = 0.003;

  private final Column column;
  private final DecimalMark decimalMark;
  private final TimeStamps stamps;
  private double secondsPerUnit;
  private boolean unitKnown;
  private String fault = "";
  private double lastClockSeconds = Double.NaN;

  TimeColumn(Column column, DecimalMark decimalMark, TimeStamps stamps) {
    this.column = column;
    this.decimalMark = decimalMark;
    this.stamps = stamps;
    secondsPerUnit =
        switch (column.unit().toLowerCase(Locale.ROOT)) {
          case "ms", "msec", "milliseconds" -> 1e-3;
          case "us", "µs", "μs", "microseconds" -> 1e-6;
          default -> 1;
        };
    unitKnown = !column.unit().isEmpty();
  }

  /** Whether most of the cells hold a time of day. */
  static boolean isTimeOfDay(List<String> cells) {
    return 2 * cells.stream().filter(TIME_OF_DAY.asMatchPredicate()).count() > cells.size();
  }

  /** Whether the numbers advance through a moment since 1970, in seconds or finer. */
  static boolean isUnixTime(double[] values) {
    double[] times = DoubleStream.of(values).filter(Double::isFinite).toArray();
    if (times.length < 2 || 2 * times.length < values.length) {
      return false;
    }
    double unit = unixUnitSeconds(times[0]);
    return times[times.length - 1] > times[0]
        && DoubleStream.of(times).allMatch(t -> Math.abs(t - times[0]) * unit < SECONDS_PER_DAY)
        && 2 * IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count()
            < times.length / 2;
  }

  /** Whether the numbers rise evenly, in steps that could be the seconds between samples. */
  static boolean ticks(double[] values) {
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return values.length >= LEAST_TICKS
        && step <= 1 / LEAST_BELIEVABLE_RATE_HZ
        && IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < step / 2);
  }

  /** NaN if the value is no Unix time in any unit. */
  private static double unixUnitSeconds(double value) {
    return DoubleStream.of(UNIX_UNITS_SECONDS)
        .filter(unit -> value * unit > EARLIEST_UNIX_SECONDS && value * unit < LATEST_UNIX_SECONDS)
        .findFirst()
        .orElse(Double.NaN);
  }

  void add(Row row) throws IOException {
    String cell = row.cell(column.index());
    double value = decimalMark.valueOrNan(cell);
    if (stamps.count() == 0 && !unitKnown && !Double.isNaN(unixUnitSeconds(value))) {
      secondsPerUnit = unixUnitSeconds(value);
      unitKnown = true;
    }
    double seconds = Double.isNaN(value) ? clockSeconds(cell) : value * secondsPerUnit;
    if (fault.isEmpty() && !Double.isFinite(seconds)) {
      fault = "line " + row.line() + " has " + Numbers.quote(cell) + " in place of a time";
    }
    stamps.add(seconds);
  }

  /** Gives the draft its pauses, and returns the rate if the times settle it. */
  OptionalDouble finish(Draft draft, boolean rateNeeded) throws IOException {
    if (rateNeeded && !fault.isEmpty()) {
      throw new BadInputException(fault + "; correct it, or add --input-rate HZ");
    }
    List<Stretch> runs = fault.isEmpty() ? stamps.runs() : List.of();
    double rateHz = stamps.rateHz(runs);
    if (Double.isNaN(rateHz)) {
      return OptionalDouble.empty();
    }
    draft.startSegments(runs);
    if (unitKnown || !Double.isNaN(lastClockSeconds) || rateHz >= LEAST_BELIEVABLE_RATE_HZ) {
      return OptionalDouble.of(rounded(rateHz, runs));
    }
    if (rateNeeded) {
      throw new BadInputException(
          "its times, in steps of %s, could be seconds or milliseconds; add --input-rate HZ"
              .formatted(Numbers.rough(1 / rateHz)));
    }
    return OptionalDouble.empty();
  }

  /**
   * The whole number nearby, if the rounding of the times can explain the difference. Times of
   * arrival, which come in bursts, are coarser than that and give the nearest usual rate.
   */
  private double rounded(double rateHz, List<Stretch> runs) throws IOException {
    double spanSeconds = (stamps.count() - runs.size()) / rateHz;
    double jitterSeconds = stamps.jitterSeconds(runs);
    double toleranceHz = rateHz * (jitterSeconds + 1e-9) * runs.size() / spanSeconds;
    if (jitterSeconds * rateHz > 1) {
      OptionalDouble usualHz =
          DoubleStream.of(USUAL_RATES_HZ)
              .reduce((a, b) -> Math.abs(a - rateHz) <= Math.abs(b - rateHz) ? a : b);
      double errorHz = Math.abs(usualHz.orElseThrow() - rateHz);
      if (errorHz <= Math.max(toleranceHz, CLOCK_TOLERANCE * rateHz)) {
        return usualHz.orElseThrow();
      }
    }
    double wholeHz = Math.rint(rateHz);
    return wholeHz > 0 && Math.abs(wholeHz - rateHz) <= toleranceHz ? wholeHz : rateHz;
  }

  /** The time of day in a cell, running on past midnight. */
  private double clockSeconds(String cell) {
    Matcher clock = CLOCK.matcher(cell);
    if (!clock.find()) {
      return Double.NaN;
    }
    double minutes = 60.0 * Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2));
    double seconds = 60 * minutes + Numbers.require(clock.group(3), "a time");
    if (!Double.isNaN(lastClockSeconds)) {
      seconds += SECONDS_PER_DAY * Math.rint((lastClockSeconds - seconds) / SECONDS_PER_DAY);
    }
    lastClockSeconds = seconds;
    return seconds;
  }
}
