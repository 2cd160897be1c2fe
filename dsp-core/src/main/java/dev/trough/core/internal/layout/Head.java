package dev.trough.core.internal.layout;

import dev.trough.core.signal.Position;

/** The spherical head on which positions without a size of their own are placed. */
public final class Head {
  /** An adult's, of 56.5 cm circumference. */
  public static final double RADIUS_MILLIMETRES = 90;

  private Head() {}

  /**
   * The point at two angles: theta down from the vertex, and phi from the right ear towards the
   * nose. A negative theta reaches the opposite side, as BrainVision and BioSemi write it.
   */
  public static Position spherical(double radius, double thetaDegrees, double phiDegrees) {
    double theta = Math.toRadians(thetaDegrees);
    double phi = Math.toRadians(phiDegrees);
    return new Position(
        radius * Math.sin(theta) * Math.cos(phi),
        radius * Math.sin(theta) * Math.sin(phi),
        radius * Math.cos(theta));
  }

  /** EEGLAB's flat map: an angle clockwise from the nose, and a radius of 0.5 at the equator. */
  public static Position polar(double angleDegrees, double radius) {
    return spherical(RADIUS_MILLIMETRES, 180 * radius, 90 - angleDegrees);
  }
}
