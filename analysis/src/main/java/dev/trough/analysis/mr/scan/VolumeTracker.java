package dev.trough.analysis.mr.scan;

import dev.trough.analysis.mr.scan.Correlogram.Fit;
import dev.trough.analysis.mr.scan.PeriodFinder.Seed;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Follows a scan from its seed in one direction, aligning every volume by its own artefact, until
 * the artefact stops. So a missing, doubled or jittered marker does not matter, and the dummy
 * volumes that precede the first marker are found too.
 */
final class VolumeTracker {
  private static final double SEARCH_SECONDS = 0.004;
  private static final double WORST_MISMATCH = 0.3;
  private static final double WORST_MISMATCH_TO_LEARN = 0.1;
  private static final double LEARNING_RATE = 0.2;
  private static final double QUIET_SHARE_OF_POWER = 0.25;
  private static final int MOST_SPOILED_VOLUMES = 3;
  private static final double EDGE_TOLERANCE_SHARE = 1e-4;

  private final Probe probe;
  private final Seed seed;
  private final double[] markers;
  private final Span free;
  private final int direction;
  private final double[] pattern;
  private final List<Double> onsets = new ArrayList<>();

  /**
   * @param free the stretch that belongs to no other scan
   * @param direction 1 for forwards, −1 for backwards
   */
  VolumeTracker(Probe probe, Seed seed, double[] markers, Span free, int direction) {
    this.probe = probe;
    this.seed = seed;
    this.markers = markers;
    this.free = free;
    this.direction = direction;
    pattern = probe.readAligned(seed.position(), (int) seed.period());
    onsets.add(seed.position());
    follow();
  }

  /** The onsets from the seed's outwards. */
  List<Double> onsets() {
    return onsets;
  }

  private void follow() {
    int skipped = 0;
    int spoiled = 0;
    while (spoiled <= MOST_SPOILED_VOLUMES) {
      double expected = onsets.getLast() + direction * (skipped + 1) * seed.period();
      double centre = expected + seed.period() / 2;
      if (centre < free.start() || centre >= free.end()) {
        return;
      }
      Optional<Fit> fit = locate(expected);
      if (fit.isPresent()) {
        accept(fit.get(), skipped);
        skipped = 0;
        spoiled = 0;
      } else if (probe.isDamaged(new Span((int) expected, (int) expected + pattern.length))) {
        skipped++;
      } else if (isLoud(expected)) {
        skipped++;
        spoiled++;
      } else {
        return;
      }
    }
  }

  private Optional<Fit> locate(double expected) {
    Fit fit = search(expected, SEARCH_SECONDS);
    OptionalDouble marked = seed.fromMarkers() ? nextMarker(expected) : OptionalDouble.empty();
    if (marked.isPresent() && Math.abs(marked.getAsDouble() - fit.position()) > 1) {
      Fit other = search(marked.getAsDouble(), 2 * PeriodFinder.MARKER_JITTER_SECONDS);
      fit = other.mismatch() < fit.mismatch() ? other : fit;
    }
    return fit.mismatch() < WORST_MISMATCH ? Optional.of(fit) : Optional.empty();
  }

  /** The first marker that is not well short of the expected onset, unless it is a volume on. */
  private OptionalDouble nextMarker(double expected) {
    double early = probe.samples(2 * PeriodFinder.MARKER_JITTER_SECONDS);
    OptionalDouble lateness =
        Arrays.stream(markers)
            .map(marker -> direction * (marker - expected))
            .filter(late -> late > -early && late < seed.period() - early)
            .min();
    return lateness.stream().map(late -> expected + direction * late).findFirst();
  }

  private Fit search(double position, double radiusSeconds) {
    int radius = probe.samples(radiusSeconds) + 1;
    int centre = (int) Math.round(position);
    return new Correlogram(pattern, probe, centre - radius, centre + radius).best();
  }

  private boolean isLoud(double onset) {
    double power = ArrayMath.power(probe.read((int) onset, pattern.length));
    return power > QUIET_SHARE_OF_POWER * ArrayMath.power(pattern);
  }

  private void accept(Fit fit, int skipped) {
    double last = onsets.getLast();
    for (int volume = 1; volume <= skipped + 1; volume++) {
      onsets.add(last + (fit.position() - last) * volume / (skipped + 1));
    }
    if (fit.mismatch() < WORST_MISMATCH_TO_LEARN) {
      double[] latest = probe.readAligned(fit.position(), pattern.length);
      ArrayMath.addScaled(pattern, LEARNING_RATE, ArrayMath.difference(latest, pattern));
    }
  }

  /**
   * Where the artefact stops: the stretch, within the outermost volume or the one beyond, up to
   * which subtracting the pattern removes the most power. It is as long as the silence there.
   */
  Span edge() {
    double start = direction > 0 ? onsets.getLast() : onsets.getLast() - seed.period();
    double[] gains = new double[2 * pattern.length];
    for (int volume = 0; volume < 2; volume++) {
      double[] signal = probe.readAligned(start + volume * seed.period(), pattern.length);
      for (int i = 0; i < pattern.length; i++) {
        gains[volume * pattern.length + i] = direction * pattern[i] * (2 * signal[i] - pattern[i]);
      }
    }
    Arrays.parallelPrefix(gains, Double::sum);
    double bar =
        Arrays.stream(gains).max().orElseThrow()
            - EDGE_TOLERANCE_SHARE * ArrayMath.dot(pattern, pattern);
    int first = 0;
    while (gains[first] < bar) {
      first++;
    }
    int last = gains.length - 1;
    while (gains[last] < bar) {
      last--;
    }
    return new Span((int) start + first + 1, (int) start + last + 2);
  }
}
