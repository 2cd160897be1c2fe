package dev.trough.analysis.contacts;

import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Position;
import java.util.Collection;

/** Brightness gathered at a point. */
record Mass(Position place, double weight) {
  /** Both, at their centre of mass. */
  Mass plus(Mass other) {
    double total = weight + other.weight;
    Vector3 from = Vector3.of(place);
    Vector3 step = Vector3.of(other.place).minus(from).times(other.weight / total);
    return new Mass(from.plus(step).toPosition(), total);
  }

  static Mass total(Collection<Mass> masses) {
    return masses.stream().reduce(Mass::plus).orElseThrow();
  }

  double millimetresTo(Mass other) {
    return place.millimetresTo(other.place);
  }
}
