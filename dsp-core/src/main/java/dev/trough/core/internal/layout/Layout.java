package dev.trough.core.internal.layout;

import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Named positions, and the steps that bring them from a file's unit and axes to ours. */
public record Layout(Map<String, Position> positions) {
  private static final Pattern NUMBERED = Pattern.compile("^(?:E|CH|EEG)? ?0*(\\d+)$");
  private static final int LEAST_SITES_TO_ORIENT = 4;
  private static final int PITCH_SAMPLE = 256;
  private static final double GOOD_MEAN_COSINE = 0.9;

  public Layout {
    positions = Collections.unmodifiableMap(new LinkedHashMap<>(positions));
  }

  public Layout times(double factor) {
    return map(point -> point.times(factor));
  }

  /** Tells metres, a unit sphere, centimetres and millimetres apart by the size of a head. */
  public Layout inGuessedUnit() {
    double[] radii =
        positions.values().stream().mapToDouble(p -> Vector3.of(p).length()).sorted().toArray();
    if (radii.length == 0) {
      return this;
    }
    double median = radii[radii.length / 2];
    if (median < 0.5) {
      return times(1000);
    }
    // A small grid, in millimetres from its own corner, is not a shell round the origin.
    boolean shell = radii[0] > median / 2 && radii[radii.length - 1] < 2 * median;
    if (shell && median < 2) {
      return times(Head.RADIUS_MILLIMETRES / median);
    }
    double pitch = pitch();
    boolean pitchInCentimetres = pitch >= 0.25 && pitch < 2 && radii[radii.length - 1] < 20;
    return (shell && median < 15) || pitchInCentimetres ? times(10) : this;
  }

  /** The median distance to the nearest neighbour: 3 to 10 mm for implants, more on the scalp. */
  private double pitch() {
    double[] nearest =
        positions.values().stream()
            .limit(PITCH_SAMPLE)
            .mapToDouble(this::distanceToNearest)
            .sorted()
            .toArray();
    return nearest[nearest.length / 2];
  }

  private double distanceToNearest(Position position) {
    return positions.values().stream()
        .mapToDouble(position::millimetresTo)
        .filter(distance -> distance > 0)
        .min()
        .orElse(0);
  }

  /** From axes on which x points to the nose and y to the left ear. */
  public Layout fromNoseOnX() {
    return map(point -> new Vector3(-point.y(), point.x(), point.z()));
  }

  /** Turns the layout by quarter turns until its standard sites, if it has any, face the nose. */
  public Layout facingForward() {
    Layout best = this;
    Layout turned = this;
    for (int quarter = 1; quarter < 4; quarter++) {
      turned = turned.fromNoseOnX();
      if (turned.agreement() > Math.max(GOOD_MEAN_COSINE, best.agreement())) {
        best = turned;
      }
    }
    return best;
  }

  /** Each label's position. E1, Ch1 and 1 match, and so do T3 and T7. */
  public List<Optional<Position>> locate(List<String> labels) {
    Map<String, Position> byKey = new HashMap<>();
    positions.forEach((name, position) -> byKey.putIfAbsent(key(name), position));
    // On EGI's nets the reference, at the vertex, follows the last numbered sensor.
    long numbered = byKey.keySet().stream().filter(key -> key.matches("\\d+")).count();
    Position vertex = byKey.get("CZ");
    if (vertex != null && numbered > 0) {
      List.of(Long.toString(numbered + 1), "VREF").forEach(key -> byKey.putIfAbsent(key, vertex));
    }
    return labels.stream()
        .map(label -> Optional.ofNullable(positions.getOrDefault(label, byKey.get(key(label)))))
        .toList();
  }

  private static String key(String label) {
    return NUMBERED.matcher(TenTen.key(label)).replaceFirst("$1");
  }

  /** The mean cosine between the standard sites and their places here. */
  private double agreement() {
    List<Double> cosines = new ArrayList<>();
    positions.forEach(
        (name, position) ->
            TenTen.find(name)
                .ifPresent(
                    site -> cosines.add(Vector3.of(site).unit().dot(Vector3.of(position).unit()))));
    boolean enough =
        cosines.size() >= LEAST_SITES_TO_ORIENT && 2 * cosines.size() > positions.size();
    return enough ? cosines.stream().mapToDouble(Double::doubleValue).average().orElse(0) : 0;
  }

  private Layout map(UnaryOperator<Vector3> change) {
    Map<String, Position> changed = new LinkedHashMap<>();
    positions.forEach(
        (name, point) -> changed.put(name, change.apply(Vector3.of(point)).toPosition()));
    return new Layout(changed);
  }
}
