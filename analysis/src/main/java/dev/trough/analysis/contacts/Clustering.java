package dev.trough.analysis.contacts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Murta's clustering: every point moves to the centre of mass of those within reach, equal points
 * merge, and the reach shrinks until it is a voxel wide.
 */
final class Clustering {
  private static final double REACH_STEP_MILLIMETRES = 0.25;
  private static final double EQUAL_MILLIMETRES = 0.05;
  private static final int SETTLING_ROUNDS = 3;

  private Clustering() {}

  /** The clusters, each with the whole weight of its points. */
  static List<Mass> centres(List<Mass> bright, double firstReachMillimetres) {
    List<Mass> points = merged(bright, CtVolume.FINE_MILLIMETRES);
    List<Mass> centres = points;
    for (double reach = firstReachMillimetres;
        reach >= CtVolume.FINE_MILLIMETRES && centres.size() > 1;
        reach -= REACH_STEP_MILLIMETRES) {
      CubeIndex<Mass> cells = new CubeIndex<>(centres, Mass::place, reach);
      List<Mass> moved =
          centres.stream()
              .map(point -> new Mass(Mass.total(cells.near(point.place())).place(), point.weight()))
              .toList();
      centres = merged(moved, EQUAL_MILLIMETRES);
    }
    // Neighbours within reach pull at each other; giving each point to one centre undoes that.
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
      centres = settled(points, centres);
    }
    return centres;
  }

  private static List<Mass> merged(List<Mass> points, double withinMillimetres) {
    return new CubeIndex<>(points, Mass::place, withinMillimetres)
        .groups().stream().map(Mass::total).toList();
  }

  private static List<Mass> settled(List<Mass> points, List<Mass> centres) {
    return new ArrayList<>(
        points.stream()
            .collect(
                Collectors.toMap(
                    point ->
                        centres.stream()
                            .min(Comparator.comparingDouble(point::millimetresTo))
                            .orElseThrow(),
                    point -> point,
                    Mass::plus))
            .values());
  }
}
