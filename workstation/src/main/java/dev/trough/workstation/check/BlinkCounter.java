package dev.trough.workstation.check;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts blinks on the forehead by their sign. Electrode minus reference makes them positive. */
final class BlinkCounter {
  private static final List<List<String>> FOREHEAD_ROWS =
      List.of(List.of("Fp1", "Fpz", "Fp2"), List.of("AF7", "AF3", "AFz", "AF4", "AF8"));
  private static final double POINTS_PER_SECOND = 50;

  /** A mean over this long has a null at both 50 and 60 Hz. */
  private static final double MEAN_SECONDS = 0.1;

  /** Half the length of a blink: in a flutter, an ordinary one and a slow one. */
  private static final int[] REACH_POINTS = {6, 12, 20};

  private static final int PAUSE_POINTS = 50;
  private static final double LEAST_MICROVOLTS = 70;
  private static final double LEAST_TIMES_QUIET = 10;
  private static final double QUIET_QUANTILE = 0.3;
  private static final double LEAST_SHARE_OF_LARGEST = 0.6;
  private static final int LEAST_BLINKS = 3;
  private static final int LEAST_MAJORITY = 4;

  record Tally(int up, int down) {
    boolean isUpright() {
      return up >= Math.max(LEAST_BLINKS, LEAST_MAJORITY * down);
    }

    boolean isInverted() {
      return new Tally(down, up).isUpright();
    }
  }

  private final int[] channels;
  private final double samplesPerPoint;
  private final int mostPoints;
  private final double[] recent;
  private final Deque<Double> points = new ArrayDeque<>();
  private long samples;
  private double nextPoint;

  /** It remembers so many seconds. Without labels it takes the foremost row of the 10-10 system. */
  BlinkCounter(SignalInfo info, List<String> labels, double seconds) {
    channels =
        labels.isEmpty() ? forehead(info) : labels.stream().mapToInt(info::indexOf).toArray();
    samplesPerPoint = info.rateHz() / POINTS_PER_SECOND;
    mostPoints = (int) (seconds * POINTS_PER_SECOND);
    recent = new double[(int) Math.round(MEAN_SECONDS * info.rateHz())];
    nextPoint = recent.length;
  }

  private static int[] forehead(SignalInfo info) {
    return FOREHEAD_ROWS.stream()
        .map(row -> row.stream().flatMapToInt(label -> info.find(label).stream()).toArray())
        .filter(found -> found.length > 0)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "no channel is Fp1, Fp2 or near them; give --labels, or name those above the"
                        + " eyes as in --blink=Ch1,Ch2"));
  }

  IntStream channels() {
    return Arrays.stream(channels);
  }

  void add(float[] frame) {
    double sum = 0;
    for (int channel : channels) {
      sum += frame[channel];
    }
    recent[(int) (samples++ % recent.length)] = sum / channels.length;
    for (; samples >= nextPoint; nextPoint += samplesPerPoint) {
      points.add(Statistics.mean(recent));
      if (points.size() > mostPoints) {
        points.remove();
      }
    }
  }

  /**
   * The rebound after a blink, and the valley between two, point the other way. So peaks that come
   * close together count only if the first of them and the largest agree.
   */
  Tally tally() {
    List<Double> blinks = new ArrayList<>();
    for (List<Double> peaks : bouts(points.stream().mapToDouble(Double::doubleValue).toArray())) {
      double largest = peaks.stream().max(Comparator.comparingDouble(Math::abs)).orElseThrow();
      List<Double> large =
          peaks.stream()
              .filter(peak -> Math.abs(peak / largest) >= LEAST_SHARE_OF_LARGEST)
              .toList();
      Stream<Double> alike = large.stream().filter(peak -> peak / largest > 0);
      blinks.addAll(large.getFirst() / largest > 0 ? alike.toList() : List.of());
    }
    int up = (int) blinks.stream().filter(blink -> blink > 0).count();
    return new Tally(up, blinks.size() - up);
  }

  /** The heights of the peaks of either sign, in groups with a pause between. */
  private static List<List<Double>> bouts(double[] trace) {
    int edge = REACH_POINTS[REACH_POINTS.length - 1];
    int usual = REACH_POINTS[1];
    double[] heights = new double[trace.length];
    double[] bends = new double[Math.max(0, trace.length - 2 * edge)];
    for (int at = edge; at < trace.length - edge; at++) {
      heights[at] = height(trace, at);
      bends[at - edge] = Math.abs(trace[at] - (trace[at - usual] + trace[at + usual]) / 2);
    }
    double least =
        Math.max(LEAST_MICROVOLTS, LEAST_TIMES_QUIET * Statistics.quantile(bends, QUIET_QUANTILE));
    List<List<Double>> bouts = new ArrayList<>();
    int last = -PAUSE_POINTS;
    for (int at = edge; at < trace.length - edge; at++) {
      double height = heights[at];
      if (Math.abs(height) > least
          && Arrays.stream(heights, at - REACH_POINTS[0], at + REACH_POINTS[0] + 1)
              .allMatch(near -> near / height <= 1)) {
        if (at - last > PAUSE_POINTS) {
          bouts.add(new ArrayList<>());
        }
        bouts.getLast().add(height);
        last = at;
      }
    }
    return bouts;
  }

  /** How far a point stands out from both its sides, which a step or a drift does not. */
  private static double height(double[] trace, int at) {
    double height = 0;
    for (int reach : REACH_POINTS) {
      double rise = trace[at] - trace[at - reach];
      double fall = trace[at] - trace[at + reach];
      double lesser = Math.abs(rise) < Math.abs(fall) ? rise : fall;
      if (rise * fall > 0 && Math.abs(lesser) > Math.abs(height)) {
        height = lesser;
      }
    }
    return height;
  }
}
