package dev.trough.analysis.contacts;

import dev.trough.analysis.contacts.ShaftProfile.Run;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.layout.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds depth electrodes as long thin lines of metal with beads on them. Each line is followed and
 * read in the image itself, so shafts that touch or cross do not disturb each other.
 */
final class ShaftFinder {
  private static final double[] USUAL_PITCHES = ShaftProfile.pitchesBetween(2.5, 7);
  private static final double LIKE_PITCH_MILLIMETRES = 0.25;
  private static final double COARSE_MILLIMETRES = 1.5;
  private static final double SEED_MILLIMETRES = 3;

  /** No shaft fills this much of a ball of that radius; bone and connectors do. */
  private static final double THICK_CUBIC_MILLIMETRES = 110;

  private static final double THICK_RADIUS_MILLIMETRES = 5;
  private static final double VOTING_MILLIMETRES = 16;
  private static final double NEAREST_PARTNER_MILLIMETRES = 6;
  private static final double ON_LINE_MILLIMETRES = 1.1;
  private static final int FEWEST_VOTES = 4;
  private static final double GROWTH_MILLIMETRES = 14;
  private static final double LOOK_BEYOND_MILLIMETRES = 25;
  private static final double NEARBY_MILLIMETRES = 12;
  private static final double OUTWARD_RATIO = 1.5;
  private static final double LEAST_LEAD_MILLIMETRES = 1.5;

  private record Guess(Centreline line, int votes) {}

  private final CtVolume ct;
  private final double threshold;
  private final double[] givenPitches;
  private final List<Mass> metal;
  private final List<Vector3> thin;
  private final Vector3 middleOfHead;

  /** With no pitch given, any usual one is looked for. */
  ShaftFinder(
      CtVolume ct,
      int[] voxels,
      double threshold,
      List<Double> givenPitches,
      Vector3 middleOfHead) {
    this.ct = ct;
    this.threshold = threshold;
    this.middleOfHead = middleOfHead;
    this.givenPitches = givenPitches.stream().mapToDouble(Double::doubleValue).toArray();
    List<Mass> all =
        Arrays.stream(voxels)
            .mapToObj(voxel -> new Mass(ct.grid().position(voxel), ct.value(voxel) - threshold))
            .toList();
    Collection<List<Mass>> cubes = new CubeIndex<>(all, Mass::place, COARSE_MILLIMETRES).groups();
    CubeIndex<Mass> volumes =
        new CubeIndex<>(
            cubes.stream()
                .map(
                    cube ->
                        new Mass(cube.getFirst().place(), cube.size() * ct.voxelCubicMillimetres()))
                .toList(),
            Mass::place,
            THICK_RADIUS_MILLIMETRES);
    List<List<Mass>> slender =
        cubes.stream()
            .filter(
                cube ->
                    volumes.near(cube.getFirst().place()).stream().mapToDouble(Mass::weight).sum()
                        < THICK_CUBIC_MILLIMETRES)
            .toList();
    metal = slender.stream().flatMap(List::stream).toList();
    thin = slender.stream().map(cube -> Vector3.of(Mass.total(cube).place())).toList();
  }

  List<Shaft> find() {
    CubeIndex<Vector3> cells = new CubeIndex<>(thin, Vector3::toPosition, VOTING_MILLIMETRES);
    List<Guess> guesses =
        new CubeIndex<>(metal, Mass::place, SEED_MILLIMETRES)
            .groups().stream()
                .map(cube -> Mass.total(cube).place())
                .map(seed -> straightest(Vector3.of(seed), cells.near(seed)))
                .filter(guess -> guess.votes() >= FEWEST_VOTES)
                .sorted(Comparator.comparingInt(guess -> -guess.votes()))
                .toList();
    List<Shaft> shafts = new ArrayList<>();
    addShafts(guesses, givenPitches, shafts);
    if (givenPitches.length == 0 && shafts.stream().anyMatch(Shaft::showsBeads)) {
      // A blurred shaft tells its pitch badly, and is most likely of the same make as a clear one.
      shafts.removeIf(shaft -> !shaft.showsBeads());
      addShafts(guesses, pitchesOf(shafts), shafts);
      addShafts(guesses, givenPitches, shafts);
    }
    return shafts;
  }

  /** The median of each set of like pitches, in which longer shafts count for more. */
  private static double[] pitchesOf(List<Shaft> shafts) {
    double[] all =
        shafts.stream()
            .flatMapToDouble(
                shaft -> shaft.places().stream().mapToDouble(_ -> shaft.pitchMillimetres()))
            .toArray();
    return Arrays.stream(all)
        .map(
            pitch ->
                Statistics.median(
                    Arrays.stream(all)
                        .filter(other -> Math.abs(other - pitch) < LIKE_PITCH_MILLIMETRES)
                        .toArray()))
        .distinct()
        .toArray();
  }

  private void addShafts(List<Guess> guesses, double[] pitches, List<Shaft> shafts) {
    for (Guess guess : guesses) {
      if (shafts.stream()
          .noneMatch(shaft -> shaft.holds(guess.line().origin()) || isLeadOf(shaft, guess))) {
        follow(guess.line(), pitches).filter(found -> isNew(found, shafts)).ifPresent(shafts::add);
      }
    }
  }

  private static boolean isLeadOf(Shaft shaft, Guess guess) {
    Centreline line = guess.line();
    return shaft.leadsThrough(line.at(-NEAREST_PARTNER_MILLIMETRES))
        && shaft.leadsThrough(line.at(NEAREST_PARTNER_MILLIMETRES));
  }

  /** A line across a fan of shafts has beads too, but they are already spoken for. */
  private static boolean isNew(Shaft found, List<Shaft> shafts) {
    long shared =
        found.contacts().stream()
            .map(Vector3::of)
            .filter(place -> shafts.stream().anyMatch(shaft -> shaft.leadsThrough(place)))
            .count();
    return 2 * shared < found.places().size();
  }

  /** The line through the seed that has metal along most of its length. */
  private static Guess straightest(Vector3 seed, List<Vector3> around) {
    Vector3[] offsets = around.stream().map(place -> place.minus(seed)).toArray(Vector3[]::new);
    Guess best = new Guess(Centreline.through(seed, seed), 0);
    for (Vector3 partner : offsets) {
      if (partner.length() >= NEAREST_PARTNER_MILLIMETRES) {
        Vector3 heading = partner.unit();
        long filled = 0;
        for (Vector3 offset : offsets) {
          double along = offset.dot(heading);
          if (offset.dot(offset) - along * along <= ON_LINE_MILLIMETRES * ON_LINE_MILLIMETRES) {
            filled |= 1L << (int) ((along + VOTING_MILLIMETRES) / COARSE_MILLIMETRES);
          }
        }
        if (Long.bitCount(filled) > best.votes()) {
          best = new Guess(Centreline.through(seed, heading), Long.bitCount(filled));
        }
      }
    }
    return best;
  }

  /** Fits the line to the beads found so far and looks again, until no more are found. */
  private Optional<Shaft> follow(Centreline guess, double[] pitches) {
    List<Mass> nearby =
        metal.stream()
            .filter(mass -> guess.millimetresOff(Vector3.of(mass.place())) < NEARBY_MILLIMETRES)
            .toList();
    Centreline line = guess;
    double from = -GROWTH_MILLIMETRES;
    double to = GROWTH_MILLIMETRES;
    int most = 0;
    while (true) {
      line = line.fitted(nearby, from, to);
      ShaftProfile profile =
          new ShaftProfile(
              ct, line, from - LOOK_BEYOND_MILLIMETRES, to + LOOK_BEYOND_MILLIMETRES, threshold);
      List<Run> runs =
          pitches.length == 0 ? profile.runs(USUAL_PITCHES, true) : profile.runs(pitches, false);
      if (runs.isEmpty()) {
        return Optional.empty();
      }
      int count = runs.stream().mapToInt(Run::count).sum();
      if (count <= most) {
        return fromTip(line, runs).filter(this::liesInHead);
      }
      most = count;
      from = runs.getFirst().first() - runs.getFirst().pitch() / 2;
      to = runs.getLast().last() + runs.getLast().pitch() / 2;
    }
  }

  /** A twisted cable has beads too. */
  private boolean liesInHead(Shaft shaft) {
    Vector3 aside = shaft.line().across(0).times(SEED_MILLIMETRES);
    double[] around =
        shaft.contacts().stream()
            .mapToDouble(at -> ct.valueAt(Vector3.of(at).plus(aside)))
            .toArray();
    return Statistics.median(around) > CtVolume.DENSEST_AIR_HOUNSFIELD;
  }

  /** Empty for a blurred line without a bolt or lead: voxels ripple on any slanting wire. */
  private Optional<Shaft> fromTip(Centreline line, List<Run> runs) {
    List<Double> places = runs.stream().flatMapToDouble(Run::places).boxed().toList();
    double pitch = runs.getFirst().pitch();
    double first = places.getFirst();
    double last = places.getLast();
    double reach = 2 * LOOK_BEYOND_MILLIMETRES;
    ShaftProfile profile = new ShaftProfile(ct, line, first - reach, last + reach, threshold);
    double before = profile.metalBetween(first - reach, first - pitch);
    double after = profile.metalBetween(last + pitch, last + reach);
    double doubt = LEAST_LEAD_MILLIMETRES * profile.usualHeight(runs.getFirst());
    boolean clear = runs.stream().allMatch(profile::isClear);
    if (Math.max(before, after) > OUTWARD_RATIO * Math.min(before, after) + doubt) {
      return Optional.of(
          new Shaft(
              line,
              after > before ? places : places.reversed(),
              pitch,
              clear,
              "opposite its bolt or lead"));
    }
    boolean firstIsDeeper =
        line.at(first).minus(middleOfHead).length() < line.at(last).minus(middleOfHead).length();
    return Optional.of(
            new Shaft(
                line, firstIsDeeper ? places : places.reversed(), pitch, clear, "the deeper end"))
        .filter(Shaft::showsBeads);
  }
}
