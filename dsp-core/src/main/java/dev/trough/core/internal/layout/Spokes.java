package dev.trough.core.internal.layout;

import dev.trough.core.signal.Position;
import java.util.Comparator;
import java.util.List;

/** The directions from one electrode to some others on the same surface. */
public record Spokes(Position centre, List<Position> ends) {
  private static final double WIDEST_GAP_RADIANS = Math.toRadians(150);

  /** Whether they lie on every side of it. */
  public boolean surround() {
    return widestGapRadians() <= WIDEST_GAP_RADIANS;
  }

  /** The widest sector without a neighbour, seen along the surface's normal. */
  private double widestGapRadians() {
    List<Vector3> spokes =
        ends.stream().map(end -> Vector3.of(end).minus(Vector3.of(centre)).unit()).toList();
    Vector3 normal = normalTo(spokes);
    Vector3 across = normal.cross(spokes.getFirst());
    Vector3 along = across.cross(normal);
    double[] angles =
        spokes.stream()
            .mapToDouble(spoke -> Math.atan2(spoke.dot(across), spoke.dot(along)))
            .sorted()
            .toArray();
    double widest = angles[0] + 2 * Math.PI - angles[angles.length - 1];
    for (int i = 1; i < angles.length; i++) {
      widest = Math.max(widest, angles[i] - angles[i - 1]);
    }
    return widest;
  }

  /** The unit normal of the plane that the spokes nearly lie in; NaN if they lie on one line. */
  private static Vector3 normalTo(List<Vector3> spokes) {
    List<Vector3> products =
        spokes.stream().flatMap(first -> spokes.stream().map(first::cross)).toList();
    Vector3 longest =
        products.stream().max(Comparator.comparingDouble(each -> each.dot(each))).orElseThrow();
    return products.stream()
        .filter(product -> product.dot(longest) >= 0)
        .reduce(new Vector3(0, 0, 0), Vector3::plus)
        .unit();
  }
}
