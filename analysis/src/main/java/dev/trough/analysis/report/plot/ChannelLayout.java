package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.Plot;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Position;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Channels to draw one value each for: on the scalp if most have a place there, and else as bars.
 *
 * @param positions by label
 */
public record ChannelLayout(List<String> labels, Map<String, Position> positions) {
  private static final int FEWEST_FOR_MAP = 7;
  private static final int MOST_BARS_IN_HALF_WIDTH = 20;
  private static final int BARS_HEIGHT = 270;

  /** Standard sites only, and only if most are: the C3 of a grid is none. */
  public static ChannelLayout standard(List<String> labels) {
    Map<String, Position> sites = new TreeMap<>();
    labels.forEach(label -> TenTen.find(label).ifPresent(at -> sites.put(label, at)));
    return new ChannelLayout(labels, 2 * sites.size() > labels.size() ? sites : Map.of());
  }

  /** Each site once, however its label is spelt, and at the first place that is known for it. */
  public static ChannelLayout union(List<ChannelLayout> layouts) {
    Map<String, String> labels = new LinkedHashMap<>();
    Map<String, Position> positions = new TreeMap<>();
    for (ChannelLayout layout : layouts) {
      for (String label : layout.labels) {
        String common = labels.computeIfAbsent(TenTen.key(label), _ -> Labels.trimmed(label));
        Optional.ofNullable(layout.positions.get(label))
            .ifPresent(at -> positions.putIfAbsent(common, at));
      }
    }
    return new ChannelLayout(List.copyOf(labels.values()), positions);
  }

  /** Another recording's values in the order of these channels; NaN for one that it lacks. */
  public double[] align(List<String> theirLabels, double[] values) {
    Map<String, Double> byKey = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      byKey.putIfAbsent(TenTen.key(theirLabels.get(i)), values[i]);
    }
    return labels.stream()
        .mapToDouble(label -> byKey.getOrDefault(TenTen.key(label), Double.NaN))
        .toArray();
  }

  /** Channels without a value are left out. */
  public Plot plot(
      String title,
      String unit,
      double[] values,
      ColourScale colours,
      IntPredicate marked,
      int diameterPixels) {
    int[] known =
        IntStream.range(0, values.length).filter(i -> Double.isFinite(values[i])).toArray();
    int[] placed = IntStream.of(known).filter(i -> positions.containsKey(labels.get(i))).toArray();
    boolean onScalp = placed.length >= FEWEST_FOR_MAP && 2 * placed.length >= known.length;
    int[] drawn = onScalp ? placed : known;
    List<String> names = IntStream.of(drawn).mapToObj(labels::get).toList();
    List<String> trimmed = names.stream().map(Labels::trimmed).toList();
    double[] shown = IntStream.of(drawn).mapToDouble(i -> values[i]).toArray();
    int[] marks = IntStream.range(0, drawn.length).filter(i -> marked.test(drawn[i])).toArray();
    if (onScalp) {
      return new ScalpMap(
              title, trimmed, names.stream().map(positions::get).toList(), shown, colours)
          .mark(marks)
          .size(diameterPixels);
    }
    XyPlot bars =
        new XyPlot(title, Axis.categories("Channel", trimmed), Axis.linear(unit))
            .size((drawn.length > MOST_BARS_IN_HALF_WIDTH ? 2 : 1) * Plot.HALF_WIDTH, BARS_HEIGHT)
            .bars("", shown);
    return marks.length == 0
        ? bars
        : bars.points(
            "significant",
            IntStream.of(marks).asDoubleStream().toArray(),
            IntStream.of(marks).mapToDouble(i -> shown[i]).toArray());
  }
}
