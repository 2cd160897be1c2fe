package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Things sorted into cubes, so that finding those near a point does not visit the rest. */
final class CubeIndex<T> {
  private record Cube(long x, long y, long z) {}

  private final Map<Cube, List<T>> contents = new LinkedHashMap<>();
  private final Function<T, Position> place;
  private final double sideMillimetres;

  CubeIndex(Collection<T> things, Function<T, Position> place, double sideMillimetres) {
    this.place = place;
    this.sideMillimetres = sideMillimetres;
    for (T thing : things) {
      contents.computeIfAbsent(cubeOf(place.apply(thing)), _ -> new ArrayList<>()).add(thing);
    }
  }

  Collection<List<T>> groups() {
    return contents.values();
  }

  /** All within one side's length. */
  List<T> near(Position centre) {
    Cube home = cubeOf(centre);
    List<T> found = new ArrayList<>();
    for (int step = 0; step < 27; step++) {
      Cube cube = new Cube(home.x + step % 3 - 1, home.y + step / 3 % 3 - 1, home.z + step / 9 - 1);
      for (T thing : contents.getOrDefault(cube, List.of())) {
        if (place.apply(thing).millimetresTo(centre) <= sideMillimetres) {
          found.add(thing);
        }
      }
    }
    return found;
  }

  private Cube cubeOf(Position at) {
    return new Cube(
        Math.round(at.xMillimetres() / sideMillimetres),
        Math.round(at.yMillimetres() / sideMillimetres),
        Math.round(at.zMillimetres() / sideMillimetres));
  }
}
