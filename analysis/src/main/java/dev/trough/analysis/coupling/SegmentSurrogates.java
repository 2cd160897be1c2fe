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

  private final double[] meanAmplitudes;

  /** For each point within a segment, the deviation of every band in every segment. */
  private final float[][] rows;

  SegmentSurrogates(List<Envelope> envelopes, int points) {
    meanAmplitudes = envelopes.stream().mapToDouble(Envelope::mean).toArray();
    float[][] deviations = envelopes.stream().map(Envelope::deviations).toArray(float[][]::new);
    rows = new float[points / SEGMENTS][];
    Arrays.parallelSetAll(rows, point -> row(deviations, point, points / SEGMENTS));
  }

  /** The sums of one phase band: by its segment and bin, a sum of {@link #rows}. */
  private record Tally(int[] bins, float[][][] sums, int[] counts) {}

  /** For each phase band, one score for each amplitude band. */
  List<List<Score>> score(List<Phase> phases) {
    List<Tally> tallies = phases.stream().map(this::emptyTally).toList();
    int[][] members = new int[Measure.PHASE_BINS][POINTS_PER_PASS];
    for (int start = 0; start < rows.length; start += POINTS_PER_PASS) {
      for (Tally tally : tallies) {
        addPass(tally, start, members);
      }
    }
    return tallies.stream().map(this::scores).toList();
  }

  private Tally emptyTally(Phase phase) {
    return new Tally(
        phase.bins(Measure.PHASE_BINS),
        new float[SEGMENTS][Measure.PHASE_BINS][rowLength(meanAmplitudes.length)],
        new int[Measure.PHASE_BINS]);
  }

  private void addPass(Tally tally, int start, int[][] members) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      int[] found = sortIntoBins(tally.bins, segment, start, members);
      for (int bin = 0; bin < Measure.PHASE_BINS; bin++) {
        addRows(members[bin], found[bin], tally.sums[segment][bin]);
        tally.counts[bin] += found[bin];
      }
    }
  }

  private List<Score> scores(Tally tally) {
    return IntStream.range(0, meanAmplitudes.length).mapToObj(band -> score(tally, band)).toList();
  }

  private Score score(Tally tally, int band) {
    double value = index(tally, band, IN_PLACE);
    double[] surrogates =
        DERANGEMENTS.stream().mapToDouble(order -> index(tally, band, order)).toArray();
    return Score.of(value, surrogates, value / Statistics.mean(surrogates), INDEPENDENT);
  }

  private double index(Tally tally, int band, int[] phaseSegments) {
    double[] meanByBin = new double[Measure.PHASE_BINS];
    for (int bin = 0; bin < meanByBin.length; bin++) {
      double sum = 0;
      for (int segment = 0; segment < SEGMENTS; segment++) {
        sum += tally.sums[phaseSegments[segment]][bin][band * SEGMENTS + segment];
      }
      meanByBin[bin] = meanAmplitudes[band] + sum / tally.counts[bin];
    }
    return Measure.modulationIndex(meanByBin);
  }

  private int[] sortIntoBins(int[] bins, int segment, int start, int[][] members) {
    int[] found = new int[Measure.PHASE_BINS];
    int end = Math.min(rows.length, start + POINTS_PER_PASS);
    for (int point = start; point < end; point++) {
      int bin = bins[segment * rows.length + point];
      members[bin][found[bin]++] = point;
    }
    return found;
  }

  private void addRows(int[] points, int count, float[] sum) {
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
