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

/** A table's column of times, which gives its rate and shows its pauses. */
final class TimeColumn {
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)");
  private static final double SECONDS_PER_DAY = 86_400;

  /** Times without a unit that give a lower rate than this are probably not seconds. */
  static final double LEAST_BELIEVABLE_RATE_HZ = 20;

  private final Column column;
  private final DecimalMark decimalMark;
  private final TimeStamps stamps;
  private final double secondsPerUnit;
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
  }

  void add(Row row) throws IOException {
    String cell = row.cell(column.index());
    double value = decimalMark.valueOrNan(cell);
    double seconds = Double.isNaN(value) ? clockSeconds(cell) : value * secondsPerUnit;
    if (fault.isEmpty() && !Double.isFinite(seconds)) {
      fault = "line " + row.line() + " has " + Numbers.quote(cell) + " in place of a time";
    }
    stamps.add(seconds);
  }

  /** Gives the draft its pauses, and returns the rate if the times settle it. */
  OptionalDouble finish(Draft draft, boolean rateNeeded) throws IOException {
    if (rateNeeded && !fault.isEmpty()) {
      throw new BadInputException(fault + "; correct it, or add --rate HZ");
    }
    List<Stretch> runs = fault.isEmpty() ? stamps.runs() : List.of();
    double rateHz = stamps.rateHz(runs);
    if (Double.isNaN(rateHz)) {
      return OptionalDouble.empty();
    }
    draft.startSegments(runs);
    boolean unitKnown = !column.unit().isEmpty() || !Double.isNaN(lastClockSeconds);
    if (unitKnown || rateHz >= LEAST_BELIEVABLE_RATE_HZ) {
      return OptionalDouble.of(rounded(rateHz, runs));
    }
    if (rateNeeded) {
      throw new BadInputException(
          "its times, in steps of %s, could be seconds or milliseconds; add --rate HZ"
              .formatted(Numbers.rough(1 / rateHz)));
    }
    return OptionalDouble.empty();
  }

  /** The whole number nearby, if the rounding of the times can explain the difference. */
  private double rounded(double rateHz, List<Stretch> runs) throws IOException {
    double steps = (double) (stamps.count() - runs.size());
    double wholeHz = Math.rint(rateHz);
    double errorSeconds = Math.abs(steps / rateHz - steps / wholeHz) / runs.size();
    return errorSeconds <= stamps.jitterSeconds(runs) + 1e-9 ? wholeHz : rateHz;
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
