package dev.trough.core.internal.layout;

import dev.trough.core.signal.Position;

/** A direction or point in space. */
public record Vector3(double x, double y, double z) {
  public static Vector3 of(Position position) {
    return new Vector3(position.xMillimetres(), position.yMillimetres(), position.zMillimetres());
  }

  public Position toPosition() {
    return new Position(x, y, z);
  }

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  public Vector3 minus(Vector3 other) {
    return plus(other.times(-1));
  }

  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public Vector3 unit() {
    return times(1 / length());
  }

  /** The same point on the other side of the head. */
  public Vector3 mirrored() {
    return new Vector3(-x, y, z);
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }
}
