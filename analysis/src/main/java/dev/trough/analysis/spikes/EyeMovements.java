package dev.trough.analysis.spikes;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.layout.TenTen.Cell;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Recognises blinks and saccades at the scalp sites around the eyes, known by their labels. */
final class EyeMovements {
  private static final double LAST_POLAR_ROW = 2;
  private static final double FRONTAL_ROW = 3;
  private static final double FIRST_LATERAL_COLUMN = 3;
  private static final int BLINK_MILLIS = 45;

  /** Wider than any spike, for where the other side was not recorded. */
  private static final int ONE_SIDED_BLINK_MILLIS = 80;

  private static final double BLINK_SHARE_OPPOSITE = 0.3;
  private static final double STEP_SHARE = 0.3;
  private static final double STEP_SHARE_OPPOSITE = 0.25;

  /** One channel at 1 kHz, from its level before the mark. Times are milliseconds from the mark. */
  private record Deflection(double[] microvolts, int mark) {
    double[] between(int from, int to) {
      double level = Statistics.median(Arrays.copyOfRange(microvolts, mark - 200, mark - 80));
      return Arrays.stream(microvolts, mark + from, mark + to).map(at -> at - level).toArray();
    }

    int topMillis() {
      return Statistics.indexOfLargest(between(-60, 100)) - 60;
    }

    double at(int millis) {
      return between(millis, millis + 1)[0];
    }

    double sharpPeak() {
      return Arrays.stream(between(-30, 30)).map(Math::abs).max().orElseThrow();
    }

    /** Of the wave that holds the top, at half its height. */
    double widthMillis() {
      double[] values = between(-200, 300);
      int top = 200 + topMillis();
      int from = top;
      int to = top;
      while (from > 0 && values[from - 1] > values[top] / 2) {
        from--;
      }
      while (to < values.length && values[to] > values[top] / 2) {
        to++;
      }
      return to - from;
    }

    /** The change of level that is there at once, unlike a slow wave, and that stays. */
    double step() {
      DoubleSummaryStatistics levels =
          IntStream.of(25, 75, 125, 175)
              .mapToDouble(from -> Statistics.median(between(from, from + 50)))
              .summaryStatistics();
      return Math.max(0, levels.getMin()) + Math.min(0, levels.getMax());
    }
  }

  private final Map<Integer, Cell> sites = new TreeMap<>();
  private final EpochReader epochs;

  EyeMovements(List<String> labels, EpochReader epochs) {
    this.epochs = epochs;
    for (int index = 0; index < labels.size(); index++) {
      int channel = index;
      String site = Labels.key(labels.get(index)).split("-", 2)[0];
      TenTen.cell(site).ifPresent(cell -> sites.put(channel, cell));
    }
    // The F7 of a grid numbered F1 to F64 is nowhere near an eye.
    boolean onScalp = 2 * sites.size() > labels.size();
    sites.values().removeIf(cell -> !onScalp || !isNearEye(cell));
  }

  boolean explain(Mark mark) {
    Cell site = sites.get(mark.channel());
    if (site == null || !epochs.read(mark.seconds())) {
      return false;
    }
    Deflection own = deflection(mark.channel(), mark);
    List<Deflection> opposite =
        sites.entrySet().stream()
            .filter(other -> other.getKey() != mark.channel())
            .filter(other -> other.getValue().column() * site.column() <= 0)
            .map(other -> deflection(other.getKey(), mark))
            .filter(other -> Double.isFinite(other.at(0)))
            .toList();
    return (site.row() <= LAST_POLAR_ROW && isBlink(own, opposite)) || isSaccade(own, opposite);
  }

  private static boolean isNearEye(Cell cell) {
    return cell.row() <= LAST_POLAR_ROW
        || (cell.row() <= FRONTAL_ROW && Math.abs(cell.column()) >= FIRST_LATERAL_COLUMN);
  }

  /** Positive, wide and over both eyes. Spikes on the scalp are nearly always negative. */
  private static boolean isBlink(Deflection own, List<Deflection> opposite) {
    int when = own.topMillis();
    double top = own.at(when);
    return top >= own.sharpPeak()
        && own.widthMillis() >= (opposite.isEmpty() ? ONE_SIDED_BLINK_MILLIS : BLINK_MILLIS)
        && (opposite.isEmpty()
            || opposite.stream().anyMatch(other -> other.at(when) >= BLINK_SHARE_OPPOSITE * top));
  }

  /** The level rises where the eyes turn to, and falls where they turn from. */
  private static boolean isSaccade(Deflection own, List<Deflection> opposite) {
    double step = own.step();
    return Math.abs(step) >= STEP_SHARE * own.sharpPeak()
        && (step > 0
            || opposite.stream().anyMatch(other -> other.step() >= -STEP_SHARE_OPPOSITE * step));
  }

  private Deflection deflection(int channel, Mark mark) {
    return new Deflection(
        epochs.millisecondTrace(channel, false),
        (int) Math.round((mark.seconds() - epochs.startSeconds()) * Waveform.RATE_HZ));
  }
}
