package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Names on a crowded map: the highest values first, and none on top of another. */
final class MapNames {
  private static final double CHARACTER_PIXELS = 5.2;
  private static final double LINE_PIXELS = 10;

  private MapNames() {}

  /** Each name is centred on its x, with its baseline at its y. */
  static void draw(Svg svg, List<String> names, double[] values, double[] x, double[] y, int most) {
    List<Integer> drawn = new ArrayList<>();
    Comparator<Integer> highestFirst =
        Comparator.comparingDouble(at -> Double.isNaN(values[at]) ? Double.MAX_VALUE : -values[at]);
    for (int at : IntStream.range(0, values.length).boxed().sorted(highestFirst).toList()) {
      IntPredicate covers =
          other ->
              Math.abs(y[at] - y[other]) < LINE_PIXELS
                  && 2 * Math.abs(x[at] - x[other])
                      < CHARACTER_PIXELS * (names.get(at).length() + names.get(other).length());
      if (drawn.size() < most && drawn.stream().noneMatch(covers::test)) {
        drawn.add(at);
        svg.text(x[at], y[at], Anchor.MIDDLE, names.get(at));
      }
    }
  }
}
