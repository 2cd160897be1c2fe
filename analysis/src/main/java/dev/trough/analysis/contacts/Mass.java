package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;
import java.util.Collection;

/** Brightness gathered at a point. */
record Mass(Position place, double weight) {
  /** Both, at their centre of mass. */
  Mass plus(Mass other) {
    double share = other.weight / (weight + other.weight);
    Position to = other.place;
    return new Mass(
        new Position(
            place.xMillimetres() + share * (to.xMillimetres() - place.xMillimetres()),
            place.yMillimetres() + share * (to.yMillimetres() - place.yMillimetres()),
            place.zMillimetres() + share * (to.zMillimetres() - place.zMillimetres())),
        weight + other.weight);
  }

  static Mass total(Collection<Mass> masses) {
    return masses.stream().reduce(Mass::plus).orElseThrow();
  }

  double millimetresTo(Mass other) {
    return place.millimetresTo(other.place);
  }
}
