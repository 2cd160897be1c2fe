package dev.trough.core.internal.layout;

import dev.trough.core.signal.Position;

/** A direction or point in head coordinates. */
record Vector3(double x, double y, double z) {
  static Vector3 of(Position position) {
    return new Vector3(position.xMillimetres(), position.yMillimetres(), position.zMillimetres());
  }

  Position toPosition() {
    return new Position(x, y, z);
  }

  Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  Vector3 minus(Vector3 other) {
    return plus(other.times(-1));
  }

  Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vector3 unit() {
    return times(1 / length());
  }

  /** The same point on the other side of the head. */
  Vector3 mirrored() {
    return new Vector3(-x, y, z);
  }
}
