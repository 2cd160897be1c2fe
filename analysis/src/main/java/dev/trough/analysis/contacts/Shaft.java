package dev.trough.analysis.contacts;

import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.List;

/**
 * A depth electrode.
 *
 * @param places of its contacts along the line, from the tip
 * @param showsBeads false where the contacts blur into one line, so that their count is less sure
 * @param tipReason how the tip was told from the other end, in words
 */
record Shaft(
    Centreline line,
    List<Double> places,
    double pitchMillimetres,
    boolean showsBeads,
    String tipReason) {
  private static final double OWN_RADIUS_MILLIMETRES = 2.5;
  private static final double BOLT_RADIUS_MILLIMETRES = 4;
  private static final double LONGEST_LEAD_MILLIMETRES = 100;

  List<Position> contacts() {
    return places.stream().map(place -> line.at(place).toPosition()).toList();
  }

  /** 1 if places rise from the tip outwards, else −1. */
  double outwards() {
    return Math.signum(places.getLast() - places.getFirst());
  }

  /** Whether this is metal of its contacts, or of what joins them. */
  boolean holds(Vector3 place) {
    double length = Math.abs(places.getLast() - places.getFirst());
    return isWithin(place, length + pitchMillimetres / 2, OWN_RADIUS_MILLIMETRES);
  }

  /** Whether this lies on its way out of the head. */
  boolean leadsThrough(Vector3 place) {
    return isWithin(
        place,
        LONGEST_LEAD_MILLIMETRES + places.size() * pitchMillimetres,
        BOLT_RADIUS_MILLIMETRES);
  }

  Shaft reversed(String reason) {
    return new Shaft(line, places.reversed(), pitchMillimetres, showsBeads, reason);
  }

  /** Cut short, or continued at its pitch, at the outer end. */
  Shaft withContacts(int count) {
    List<Double> kept = new ArrayList<>(places.subList(0, Math.min(count, places.size())));
    while (kept.size() < count) {
      kept.add(kept.getLast() + outwards() * pitchMillimetres);
    }
    return new Shaft(line, kept, pitchMillimetres, showsBeads, tipReason);
  }

  private boolean isWithin(Vector3 place, double length, double radius) {
    double fromTip = (line.along(place) - places.getFirst()) * outwards();
    return fromTip >= -OWN_RADIUS_MILLIMETRES
        && fromTip <= length
        && line.millimetresOff(place) <= radius;
  }
}
