package dev.trough.core.internal.cones;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import java.util.List;

/**
 * What counts as a stable phase cone.
 *
 * @param holdSamples how long the cone must have kept its sign
 * @param rippleDb the pass-band ripple of the filter that takes out the band
 */
public record ConeCriteria(
    double slowestMetresPerSecond,
    double fastestMetresPerSecond,
    int holdSamples,
    double rippleDb) {
  public static final ConeCriteria PUBLISHED = new ConeCriteria(1, 10, 3, 0.05);
  public static final List<Band> PUBLISHED_BANDS = List.of(new Band(30, 50), new Band(80, 150));
  public static final int PUBLISHED_NEIGHBOURS = 6;

  private static final double LEAST_RIPPLE_DB = 0.005;
  private static final double MOST_RIPPLE_DB = 3;

  public ConeCriteria {
    if (!(slowestMetresPerSecond >= 0 && fastestMetresPerSecond > slowestMetresPerSecond)) {
      throw new BadInputException(
          "the cone velocities are no range; give a slowest of 0 or more and a higher fastest");
    }
    if (holdSamples < 1) {
      throw new BadInputException("a cone cannot hold for under one sample; give 1 or more");
    }
    if (!(rippleDb >= LEAST_RIPPLE_DB && rippleDb <= MOST_RIPPLE_DB)) {
      throw new BadInputException(
          "a ripple of " + rippleDb + " dB is out of range; give 0.005 to 3");
    }
  }
}
