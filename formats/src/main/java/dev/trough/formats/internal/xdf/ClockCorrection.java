package dev.trough.formats.internal.xdf;

import dev.trough.formats.internal.TimeStamps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings one stream's time stamps, taken in order, to the recording computer's clock. The measured
 * offsets are fitted with a robust straight line, and with a new line after each reset of a clock.
 */
final class ClockCorrection {
  /** Drift and network noise never come near this. */
  private static final double RESET_SECONDS = 1;

  /** How long before its first measured offset a stream may have started. */
  private static final double LEAD_SECONDS = 60;

  /** At {@code seconds} on the stream's clock, the recorder's clock was {@code ahead} of it. */
  record Offset(double seconds, double ahead) {}

  private record Line(double from, double to, double aheadAtFrom, double slope) {
    double distanceTo(double seconds) {
      return Math.max(0, Math.max(from - seconds, seconds - to));
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private int current;
  private double previousSeconds = Double.NaN;

  ClockCorrection(List<Offset> measured) {
    List<Offset> offsets =
        IntStream.range(0, measured.size())
            .filter(index -> !isLoneOutlier(measured, index))
            .mapToObj(measured::get)
            .toList();
    int first = 0;
    for (int end = 1; end <= offsets.size(); end++) {
      if (end == offsets.size() || isReset(offsets.get(end - 1), offsets.get(end))) {
        lines.add(fit(offsets.subList(first, end)));
        first = end;
      }
    }
  }

  double correct(double seconds) {
    if (lines.isEmpty()) {
      return seconds;
    }
    if (current + 1 < lines.size() && seconds < previousSeconds - RESET_SECONDS) {
      current++;
    }
    while (current + 1 < lines.size() && belongsToNext(seconds)) {
      current++;
    }
    previousSeconds = seconds;
    Line line = lines.get(current);
    return seconds + line.aheadAtFrom() + line.slope() * (seconds - line.from());
  }

  private boolean belongsToNext(double seconds) {
    Line line = lines.get(current);
    return (seconds > line.to() || seconds < line.from() - LEAD_SECONDS)
        && lines.get(current + 1).distanceTo(seconds) < line.distanceTo(seconds);
  }

  private static boolean isReset(Offset before, Offset after) {
    return Math.abs(after.ahead() - before.ahead()) > RESET_SECONDS;
  }

  private static boolean isLoneOutlier(List<Offset> offsets, int index) {
    return index > 0
        && index + 1 < offsets.size()
        && isReset(offsets.get(index - 1), offsets.get(index))
        && !isReset(offsets.get(index - 1), offsets.get(index + 1));
  }

  /** Theil's method: the median slope between points half the list apart. */
  private static Line fit(List<Offset> offsets) {
    int half = (offsets.size() + 1) / 2;
    double median =
        TimeStamps.median(
            IntStream.range(half, offsets.size())
                .mapToDouble(index -> slope(offsets.get(index - half), offsets.get(index)))
                .filter(Double::isFinite));
    double slope = Double.isNaN(median) ? 0 : median;
    double from = offsets.getFirst().seconds();
    double ahead =
        TimeStamps.median(
            offsets.stream().mapToDouble(o -> o.ahead() - slope * (o.seconds() - from)));
    return new Line(from, offsets.getLast().seconds(), ahead, slope);
  }

  private static double slope(Offset early, Offset late) {
    return (late.ahead() - early.ahead()) / (late.seconds() - early.seconds());
  }
}
