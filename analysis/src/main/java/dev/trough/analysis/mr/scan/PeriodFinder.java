package dev.trough.analysis.mr.scan;

import dev.trough.analysis.mr.scan.Correlogram.Fit;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the TR of a loud stretch. The artefact nearly repeats after any number of slices, but only
 * after a whole volume does the gap fall into place too. So the TR is the shortest lag that fits
 * about as well as the best one. Markers only make a proposal, which the signal must bear out.
 */
final class PeriodFinder {
  static final double SHORTEST_SECONDS = 0.25;
  static final double LONGEST_SECONDS = 10;
  static final double MARKER_JITTER_SECONDS = 0.025;

  private static final int MOST_TRIES = 8;
  private static final double NEARLY_AS_GOOD = 3;
  private static final double NEGLIGIBLE_MISMATCH = 2e-5;
  private static final double MARKERS_ALLOWANCE = 1e-3;
  private static final double WORST_MISMATCH_WITH_MARKERS = 0.4;
  private static final double WORST_MISMATCH_WITHOUT = 0.15;
  private static final double QUIETEST_MICROVOLTS = 10;
  private static final double[] MAINS_HZ = {50, 60};
  private static final double MAINS_ALLOWANCE = 0.02;
  private static final Comparator<Seed> BY_MISMATCH = Comparator.comparingDouble(Seed::mismatch);

  private final Probe probe;

  PeriodFinder(Probe probe) {
    this.probe = probe;
  }

  /** Takes the positions of the markers within the stretch, in order. */
  Optional<Seed> find(Span stretch, double[] markers) {
    Optional<Seed> heard = fromSignal(stretch);
    double bar =
        heard.map(seed -> NEARLY_AS_GOOD * seed.mismatch() + MARKERS_ALLOWANCE).orElse(1.0);
    return fromMarkers(markers).filter(seed -> seed.mismatch() <= bar).or(() -> heard);
  }

  private Optional<Seed> fromMarkers(double[] markers) {
    if (markers.length < 2) {
      return Optional.empty();
    }
    double[] intervals = new double[markers.length - 1];
    Arrays.setAll(intervals, i -> markers[i + 1] - markers[i]);
    double usual = usualInterval(intervals);
    if (usual < probe.samples(SHORTEST_SECONDS)) {
      return Optional.empty();
    }
    int jitter = probe.samples(MARKER_JITTER_SECONDS);
    int[] pairs =
        IntStream.range(0, intervals.length)
            .filter(pair -> Math.abs(intervals[pair] - usual) <= jitter)
            .toArray();
    return spread(pairs.length - 1, Math.min(MOST_TRIES, pairs.length))
        .mapToObj(index -> tryPair((int) markers[pairs[index]], (int) usual, 2 * jitter))
        .filter(seed -> seed.mismatch() < WORST_MISMATCH_WITH_MARKERS)
        .min(BY_MISMATCH)
        .filter(seed -> !isMains(seed));
  }

  /** The median; or, where volumes wait for the heart or a task, about the shortest. */
  private double usualInterval(double[] intervals) {
    double[] sorted = Arrays.stream(intervals).sorted().toArray();
    double median = sorted[(sorted.length - 1) / 2];
    int jitter = probe.samples(MARKER_JITTER_SECONDS);
    long near = Arrays.stream(sorted).filter(each -> Math.abs(each - median) <= jitter).count();
    if (2 * near > sorted.length) {
      return median;
    }
    return Arrays.stream(sorted).filter(each -> each > median / 2).findFirst().orElse(median);
  }

  private Seed tryPair(int start, int interval, int jitter) {
    double[] pattern = probe.read(start, interval);
    int next = start + interval;
    Fit fit = new Correlogram(pattern, probe, next - jitter, next + jitter).best();
    return new Seed(start, fit.position() - start, fit.mismatch(), true);
  }

  private Optional<Seed> fromSignal(Span stretch) {
    int half = Math.min(stretch.length() / 2, probe.samples(LONGEST_SECONDS));
    if (half <= probe.samples(SHORTEST_SECONDS)) {
      return Optional.empty();
    }
    int room = stretch.length() - 2 * half;
    return spread(room, Math.min(MOST_TRIES, 1 + 2 * room / half))
        .mapToObj(offset -> tryWindow(stretch.start() + offset, half))
        .flatMap(Optional::stream)
        .min(BY_MISMATCH)
        .filter(seed -> !isMains(seed));
  }

  private Optional<Seed> tryWindow(int start, int half) {
    double[] pattern = probe.read(start, half);
    if (ArrayMath.power(pattern) < QUIETEST_MICROVOLTS * QUIETEST_MICROVOLTS) {
      return Optional.empty();
    }
    int nearest = start + probe.samples(SHORTEST_SECONDS) - 1;
    List<Fit> fits = new Correlogram(pattern, probe, nearest, start + half).fits();
    double best = Statistics.quantile(fits.stream().mapToDouble(Fit::mismatch).toArray(), 0);
    return fits.stream()
        .filter(fit -> fit.mismatch() <= NEARLY_AS_GOOD * best + NEGLIGIBLE_MISMATCH)
        .filter(fit -> fit.mismatch() < WORST_MISMATCH_WITHOUT)
        .findFirst()
        .map(fit -> new Seed(start, fit.position() - start, fit.mismatch(), false));
  }

  /** Hum repeats after a TR too, but just as well after one cycle of its own. */
  private boolean isMains(Seed seed) {
    int start = (int) seed.position();
    double[] pattern = probe.read(start, (int) seed.period());
    Correlogram nearby =
        new Correlogram(pattern, probe, start, start + probe.samples(1 / MAINS_HZ[0]) + 1);
    return DoubleStream.of(MAINS_HZ)
        .map(mainsHz -> nearby.mismatchAt(start + probe.rateHz() / mainsHz))
        .anyMatch(mismatch -> mismatch < 2 * seed.mismatch() + MAINS_ALLOWANCE);
  }

  /** {@code count} numbers spread evenly from 0 to {@code last}. */
  private static IntStream spread(int last, int count) {
    return IntStream.range(0, count).map(i -> (int) ((long) last * i / Math.max(1, count - 1)));
  }

  /**
   * One period of artefact that is known to repeat, from which a scan is followed both ways.
   *
   * @param mismatch 1 − r between it and its repetition
   */
  record Seed(double position, double period, double mismatch, boolean fromMarkers) {}
}
