package dev.trough.analysis.contacts;

import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sorts spots into grids and rows by their spacing. */
final class SpotGroups {
  private static final double WIDEST_PITCH_MILLIMETRES = 12;
  private static final double PITCH_TOLERANCE = 1.3;

  /** Two neighbours lie in different directions from 45° apart. */
  private static final double IN_LINE_COSINE = 0.7;

  private static final double CORNERED_SHARE_IN_GRID = 0.7;

  private final List<Position> places;
  private final CubeIndex<Position> cells;

  SpotGroups(List<Spot> spots) {
    places = spots.stream().filter(Spot::isContact).map(Spot::centre).toList();
    cells = new CubeIndex<>(places, place -> place, WIDEST_PITCH_MILLIMETRES);
  }

  List<List<Position>> all() {
    Set<Position> taken = new HashSet<>();
    List<List<Position>> groups = new ArrayList<>();
    for (Position seed : places) {
      if (taken.add(seed)) {
        List<Position> group = new ArrayList<>(List.of(seed));
        for (int next = 0; next < group.size(); next++) {
          for (Position other : neighbours(group.get(next))) {
            if (taken.add(other)) {
              group.add(other);
            }
          }
        }
        groups.add(group);
      }
    }
    return groups;
  }

  /** Shafts that touch make one group too, but few of its members have neighbours two ways. */
  boolean isGrid(List<Position> group) {
    return group.stream().filter(this::hasNeighboursTwoWays).count()
        >= CORNERED_SHARE_IN_GRID * group.size();
  }

  /** By distance from a corner of a grid, or from the end of a row that is deeper in the head. */
  List<Position> numbered(List<Position> group, Vector3 middleOfHead) {
    Position middle = Mass.total(group.stream().map(place -> new Mass(place, 1)).toList()).place();
    Position end = from(middle, group).getLast();
    Position otherEnd = from(end, group).getLast();
    return from(
        isGrid(group) ? end : from(middleOfHead.toPosition(), List.of(end, otherEnd)).getFirst(),
        group);
  }

  private static List<Position> from(Position start, List<Position> places) {
    return places.stream().sorted(Comparator.comparingDouble(start::millimetresTo)).toList();
  }

  private boolean hasNeighboursTwoWays(Position place) {
    List<Vector3> ways =
        neighbours(place).stream()
            .map(other -> Vector3.of(other).minus(Vector3.of(place)).unit())
            .toList();
    return ways.stream().anyMatch(way -> Math.abs(way.dot(ways.getFirst())) < IN_LINE_COSINE);
  }

  /** Two contacts belong together when each is about as near the other as its nearest. */
  private List<Position> neighbours(Position place) {
    double own = pitchAt(place);
    return cells.near(place).stream()
        .filter(other -> !other.equals(place))
        .filter(
            other -> place.millimetresTo(other) <= PITCH_TOLERANCE * Math.min(own, pitchAt(other)))
        .toList();
  }

  private double pitchAt(Position place) {
    return cells.near(place).stream()
        .filter(other -> !other.equals(place))
        .mapToDouble(place::millimetresTo)
        .min()
        .orElse(WIDEST_PITCH_MILLIMETRES);
  }
}
