package dev.trough.analysis.mr.scan;

import dev.trough.analysis.mr.scan.PeriodFinder.Seed;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds every scan of a recording: loudest first, then whatever is left. */
public final class ScanFinder {
  private static final double[] PROBE_RANKS = {0.75, 0.4, 1};
  private static final int RANKING_EXCERPTS = 24;
  private static final double SHORT_SILENCE_SECONDS = 0.75;
  private static final double CONVINCING_MISMATCH = 0.01;
  private static final double QUIETEST_SHARE_OF_LOUDEST_SCAN = 0.01;
  private static final double LOUD_SHARE_OF_LOUDEST_SCAN = 0.1;
  private static final double EDGE_SECONDS = 0.03;
  private static final int FEWEST_WHOLE_VOLUMES = 2;

  /**
   * What was found.
   *
   * @param unexplained stretches outside the scans that are loud for a second or more
   */
  public record Result(List<FoundScan> scans, List<Span> unexplained) {}

  private final Probe probe;
  private final double[] markers;
  private final Loudness loudness;
  private final List<FoundScan> scans = new ArrayList<>();
  private double loudestPower;

  private ScanFinder(Probe probe, double[] markers) {
    this.probe = probe;
    this.markers = markers;
    loudness = new Loudness(probe);
  }

  /**
   * Tries up to three channels before it gives up.
   *
   * @param channels those that may serve to time the volumes
   * @param markers the working positions of volume or slice markers, in order; there may be none
   */
  public static Result find(WorkingCopy copy, List<Integer> channels, double[] markers) {
    for (Probe probe : probes(copy, channels)) {
      Result result = new ScanFinder(probe, markers).search();
      if (!result.scans().isEmpty()) {
        return result;
      }
    }
    return new Result(List.of(), List.of());
  }

  /** Of the most intact channels, a loud one first; the very loudest is often a loose lead. */
  private static List<Probe> probes(WorkingCopy copy, List<Integer> channels) {
    record Ranked(Probe probe, double power) {}
    List<Probe> all =
        channels.stream().map(each -> new Probe(copy.raw(each), copy.damaged(each))).toList();
    int leastDamage = all.stream().mapToInt(Probe::damagedSamples).min().orElse(0);
    List<Probe> ranked =
        all.stream()
            .filter(probe -> probe.damagedSamples() == leastDamage)
            .map(probe -> new Ranked(probe, sampledPower(probe)))
            .sorted(Comparator.comparingDouble(Ranked::power))
            .map(Ranked::probe)
            .toList();
    return Arrays.stream(PROBE_RANKS)
        .filter(rank -> !ranked.isEmpty())
        .mapToObj(rank -> ranked.get((int) Math.round(rank * (ranked.size() - 1))))
        .distinct()
        .toList();
  }

  private static double sampledPower(Probe probe) {
    return IntStream.range(0, RANKING_EXCERPTS)
        .map(excerpt -> probe.length() / RANKING_EXCERPTS * excerpt)
        .mapToDouble(start -> ArrayMath.power(probe.read(start, probe.samples(1))))
        .sum();
  }

  private Result search() {
    OptionalInt loudest = loudness.loudestUntried(0);
    while (loudest.isPresent()) {
      explain(loudest.getAsInt());
      loudest = loudness.loudestUntried(QUIETEST_SHARE_OF_LOUDEST_SCAN * loudestPower);
    }
    scans.sort(Comparator.comparingInt(scan -> scan.extent().start()));
    double loud = LOUD_SHARE_OF_LOUDEST_SCAN * loudestPower;
    return new Result(
        scans, free().stream().filter(span -> loudness.secondsAbove(loud, span) >= 1).toList());
  }

  private void explain(int sample) {
    Span here = new Span(sample, sample + 1);
    Span free = free().stream().filter(span -> span.contains(here)).findFirst().orElse(here);
    Span wide = loudness.stretchAround(sample, free, PeriodFinder.LONGEST_SECONDS);
    Span narrow = loudness.stretchAround(sample, free, SHORT_SILENCE_SECONDS);
    Optional<FoundScan> scan = seed(wide, narrow).flatMap(seed -> follow(seed, free));
    scan.ifPresent(scans::add);
    scan.ifPresent(
        found -> loudestPower = Math.max(loudestPower, loudness.meanPower(found.extent())));
    loudness.markTried(scan.map(FoundScan::extent).orElse(wide));
  }

  /** Silences belong to the volume in sparse imaging, but they also part one scan from the next. */
  private Optional<Seed> seed(Span wide, Span narrow) {
    Optional<Seed> across = seedIn(wide);
    if (narrow.equals(wide)
        || across.filter(seed -> seed.mismatch() < CONVINCING_MISMATCH).isPresent()) {
      return across;
    }
    return seedIn(narrow).or(() -> across);
  }

  private Optional<Seed> seedIn(Span stretch) {
    double[] within =
        Arrays.stream(markers).filter(at -> at >= stretch.start() && at < stretch.end()).toArray();
    return new PeriodFinder(probe).find(loudness.trimmed(stretch), within);
  }

  private Optional<FoundScan> follow(Seed seed, Span free) {
    VolumeTracker backwards = new VolumeTracker(probe, seed, markers, free, -1);
    VolumeTracker forwards = new VolumeTracker(probe, seed, markers, free, 1);
    List<Double> onsets = new ArrayList<>(backwards.onsets().reversed());
    onsets.removeLast();
    onsets.addAll(forwards.onsets());
    FoundScan scan = cut(onsets, seed, backwards.edge(), forwards.edge(), free);
    long whole = IntStream.range(0, scan.volumes()).filter(scan::isWhole).count();
    return whole >= FEWEST_WHOLE_VOLUMES ? Optional.of(scan) : Optional.empty();
  }

  /** Moves the volumes' borders, which so far fall anywhere, to where the scan begins or ends. */
  private FoundScan cut(List<Double> tracked, Seed seed, Span opening, Span closing, Span free) {
    double period = seed.period();
    List<Double> onsets = new ArrayList<>(tracked);
    for (int spare = 0; spare < 2; spare++) {
      onsets.addFirst(onsets.getFirst() - period);
      onsets.addLast(onsets.getLast() + period);
    }
    int near = probe.samples(EDGE_SECONDS);
    boolean openStart = opening.start() <= free.start() + near;
    boolean openEnd = closing.end() >= free.end() - near;
    int start = openStart ? free.start() : middle(opening);
    int anchor = openStart && !openEnd && !seed.fromMarkers() ? middle(closing) : start;
    double shift = openStart && seed.fromMarkers() ? 0 : anchor - nearest(onsets, anchor);
    onsets.replaceAll(onset -> onset + shift);
    int border = (int) Math.ceil(nearest(onsets, middle(closing)));
    boolean endsOnBorder = border >= closing.start() - 2 && border <= closing.end() + 2;
    int end = endsOnBorder ? border : openEnd ? free.end() : middle(closing);
    Span extent = new Span(start, end).common(free);
    onsets.removeIf(onset -> onset + period < extent.start() + 1 || onset > extent.end() - 1);
    return new FoundScan(onsets, usualPeriod(tracked, period), extent, seed.fromMarkers());
  }

  private static double usualPeriod(List<Double> onsets, double seedPeriod) {
    double[] intervals =
        IntStream.range(1, onsets.size())
            .mapToDouble(volume -> onsets.get(volume) - onsets.get(volume - 1))
            .filter(interval -> Math.abs(interval - seedPeriod) < FoundScan.SLACK)
            .toArray();
    return intervals.length == 0 ? seedPeriod : Statistics.median(intervals);
  }

  private static double nearest(List<Double> onsets, int sample) {
    return onsets.stream()
        .min(Comparator.comparingDouble(onset -> Math.abs(onset - sample)))
        .orElseThrow();
  }

  private static int middle(Span span) {
    return span.start() + span.length() / 2;
  }

  private List<Span> free() {
    return new Span(0, probe.length()).without(scans.stream().map(FoundScan::extent).toList());
  }
}
