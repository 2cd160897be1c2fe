package dev.trough.core.internal.cones;

import dev.trough.core.signal.Position;
import java.util.Comparator;
import java.util.List;

/** A vector in space. */
record Direction(double x, double y, double z) {
  /** Of length 1. */
  static Direction between(Position from, Position to) {
    return new Direction(
            to.xMillimetres() - from.xMillimetres(),
            to.yMillimetres() - from.yMillimetres(),
            to.zMillimetres() - from.zMillimetres())
        .unit();
  }

  /** The unit normal of the plane that the spokes nearly lie in; NaN if they lie on one line. */
  static Direction normalTo(List<Direction> spokes) {
    List<Direction> products =
        spokes.stream().flatMap(first -> spokes.stream().map(first::cross)).toList();
    Direction longest =
        products.stream().max(Comparator.comparingDouble(each -> each.dot(each))).orElseThrow();
    return products.stream()
        .filter(product -> product.dot(longest) >= 0)
        .reduce(new Direction(0, 0, 0), Direction::plus)
        .unit();
  }

  double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Direction cross(Direction other) {
    return new Direction(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  private Direction plus(Direction other) {
    return new Direction(x + other.x, y + other.y, z + other.z);
  }

  private Direction unit() {
    double length = Math.sqrt(dot(this));
    return new Direction(x / length, y / length, z / length);
  }
}
