package dev.trough.core.signal;

/** An electrode's place. On the scalp, x points to the right ear, y to the nose and z up. */
public record Position(double xMillimetres, double yMillimetres, double zMillimetres) {
  /** Whether all three coordinates are numbers. */
  public boolean isKnown() {
    return Double.isFinite(xMillimetres + yMillimetres + zMillimetres);
  }

  public double millimetresTo(Position other) {
    double dx = xMillimetres - other.xMillimetres;
    double dy = yMillimetres - other.yMillimetres;
    double dz = zMillimetres - other.zMillimetres;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
