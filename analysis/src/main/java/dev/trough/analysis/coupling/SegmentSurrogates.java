package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.simd.Simd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tort's index, scored against the 44 ways to move all five segments of the phase to another place.
 * Each amplitude segment is binned by each phase segment once; a surrogate only adds five such
 * sums.
 */
final class SegmentSurrogates {
  private static final int SEGMENTS = 5;
  private static final int[] IN_PLACE = IntStream.range(0, SEGMENTS).toArray();
  private static final List<int[]> DERANGEMENTS = derangements(new int[0]);

  /** The derangements share 20 sums, and their mean varies as that of nine independent ones. */
  private static final double INDEPENDENT = 9;

  /** The rows of this many points stay in cache while every phase segment visits them. */
  private static final int POINTS_PER_PASS = 512;

  private static final int ROW_MULTIPLE = 80;

  private final Fold fold;
  private final int amplitudes;

  /** By phase band, its segment and bin: the sum of every amplitude band in every segment. */
  private final double[][][][] sums;

  private final int[][] counts;

  SegmentSurrogates(int points, CouplingGrid bands) {
    fold = new Fold(points, SEGMENTS, points / SEGMENTS);
    amplitudes = bands.amplitudeBands().size();
    int phases = bands.phaseBands().size();
    sums = new double[phases][SEGMENTS][Measure.PHASE_BINS][SEGMENTS * amplitudes];
    counts = new int[phases][Measure.PHASE_BINS];
  }

  /** The sums of one phase band over one slice, by its segment and bin. */
  private record Tally(int band, int[] bins, float[][][] sums) {}

  Fold fold() {
    return fold;
  }

  /** Begins a slice of the {@link #fold}, given each amplitude band less some level. */
  PhaseSink slice(int width, float[][] deviations, float[] levels) {
    // For each point within a segment, the deviation of every band in every segment.
    float[][] rows = new float[width][];
    Arrays.parallelSetAll(rows, point -> row(deviations, point, width));
    return (bands, phases) -> {
      List<Tally> tallies =
          bands.stream().map(band -> emptyTally(band, phases.apply(band))).toList();
      int[][] members = new int[Measure.PHASE_BINS][POINTS_PER_PASS];
      int[][][] found = new int[tallies.size()][SEGMENTS][Measure.PHASE_BINS];
      for (int start = 0; start < width; start += POINTS_PER_PASS) {
        for (int i = 0; i < found.length; i++) {
          addPass(rows, tallies.get(i), start, members, found[i]);
        }
      }
      for (int i = 0; i < found.length; i++) {
        keep(tallies.get(i), found[i], levels);
      }
    };
  }

  private Tally emptyTally(int band, Phase phase) {
    return new Tally(
        band,
        phase.bins(Measure.PHASE_BINS),
        new float[SEGMENTS][Measure.PHASE_BINS][rowLength(amplitudes)]);
  }

  private static void addPass(
      float[][] rows, Tally tally, int start, int[][] members, int[][] total) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      int[] found = sortIntoBins(tally.bins, rows.length, segment, start, members);
      for (int bin = 0; bin < Measure.PHASE_BINS; bin++) {
        addRows(rows, members[bin], found[bin], tally.sums[segment][bin]);
        total[segment][bin] += found[bin];
      }
    }
  }

  private void keep(Tally tally, int[][] found, float[] levels) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      for (int bin = 0; bin < Measure.PHASE_BINS; bin++) {
        double[] sum = sums[tally.band][segment][bin];
        for (int i = 0; i < sum.length; i++) {
          sum[i] +=
              tally.sums[segment][bin][i] + (double) levels[i / SEGMENTS] * found[segment][bin];
        }
        counts[tally.band][bin] += found[segment][bin];
      }
    }
  }

  /** After the last slice. */
  Score score(int phase, int amplitude) {
    double value = index(phase, amplitude, IN_PLACE);
    double[] surrogates =
        DERANGEMENTS.stream().mapToDouble(order -> index(phase, amplitude, order)).toArray();
    return Score.of(value, surrogates, value / Statistics.mean(surrogates), INDEPENDENT);
  }

  private double index(int phase, int amplitude, int[] phaseSegments) {
    double[] meanByBin = new double[Measure.PHASE_BINS];
    for (int bin = 0; bin < meanByBin.length; bin++) {
      double sum = 0;
      for (int segment = 0; segment < SEGMENTS; segment++) {
        sum += sums[phase][phaseSegments[segment]][bin][amplitude * SEGMENTS + segment];
      }
      meanByBin[bin] = sum / counts[phase][bin];
    }
    return Measure.modulationIndex(meanByBin);
  }

  private static int[] sortIntoBins(
      int[] bins, int width, int segment, int start, int[][] members) {
    int[] found = new int[Measure.PHASE_BINS];
    int end = Math.min(width, start + POINTS_PER_PASS);
    for (int point = start; point < end; point++) {
      int bin = bins[segment * width + point];
      members[bin][found[bin]++] = point;
    }
    return found;
  }

  private static void addRows(float[][] rows, int[] points, int count, float[] sum) {
    if (Simd.ENABLED) {
      CouplingVectors.addRows(rows, points, count, sum);
      return;
    }
    for (int member = 0; member < count; member++) {
      float[] row = rows[points[member]];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += row[i];
      }
    }
  }

  /** A whole number of the widest vectors for every segment. */
  private static int rowLength(int bands) {
    return Math.ceilDiv(SEGMENTS * bands, ROW_MULTIPLE) * ROW_MULTIPLE;
  }

  private static float[] row(float[][] deviations, int point, int segmentPoints) {
    float[] row = new float[rowLength(deviations.length)];
    for (int band = 0; band < deviations.length; band++) {
      for (int segment = 0; segment < SEGMENTS; segment++) {
        row[band * SEGMENTS + segment] = deviations[band][segment * segmentPoints + point];
      }
    }
    return row;
  }

  /** Every order that starts as given and leaves no segment in its own place. */
  static List<int[]> derangements(int[] start) {
    if (start.length == SEGMENTS) {
      return List.of(start);
    }
    List<int[]> orders = new ArrayList<>();
    for (int segment : IN_PLACE) {
      if (segment != start.length && IntStream.of(start).noneMatch(used -> used == segment)) {
        int[] longer = Arrays.copyOf(start, start.length + 1);
        longer[start.length] = segment;
        orders.addAll(derangements(longer));
      }
    }
    return orders;
  }
}
