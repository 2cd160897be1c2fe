package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** A plot's layers with their names, colours and legend. Layers of one name share a colour. */
final class SeriesList {
  private static final int KEY_WIDTH = 18;
  private static final int KEY_HEIGHT = 9;
  private static final List<Colour> PALETTE = List.of(Colour.values());

  private record Series(String name, Layer layer, boolean background) {}

  private final List<Series> all = new ArrayList<>();
  private final Map<String, Colour> colours = new HashMap<>();
  private final Map<String, Layer> legend = new LinkedHashMap<>();

  void add(String name, Layer layer) {
    colours.computeIfAbsent(name, _ -> nextColour());
    add(new Series(name, layer, false));
  }

  /** Adds a layer that is grey when it has no name. */
  void addBackground(String name, Layer layer) {
    if (!name.isEmpty()) {
      colours.computeIfAbsent(name, _ -> nextColour());
    }
    add(new Series(name, layer, true));
  }

  private void add(Series series) {
    all.add(series);
    if (!series.name().isEmpty() && !(series.background() && legend.containsKey(series.name()))) {
      legend.put(series.name(), series.layer());
    }
  }

  private Colour nextColour() {
    for (Colour colour : PALETTE) {
      if (!colours.containsValue(colour)) {
        return colour;
      }
    }
    return PALETTE.get(colours.size() % PALETTE.size());
  }

  void setColour(String name, Colour colour) {
    colours.put(name, colour);
  }

  private String hex(String name) {
    return colours.getOrDefault(name, Colour.GREY).hex();
  }

  DoubleStream xs() {
    return all.stream().flatMapToDouble(series -> series.layer().xs());
  }

  DoubleStream ys() {
    return all.stream().flatMapToDouble(series -> series.layer().ys());
  }

  boolean hasPoints() {
    return all.stream().anyMatch(series -> series.layer() instanceof Layer.Points);
  }

  void draw(Svg svg, Grid grid) {
    for (Series series : all) {
      if (series.background()) {
        String colour = series.name().isEmpty() ? Colour.GREY.hex() : hex(series.name());
        series.layer().draw(svg, grid, colour);
      }
    }
    for (Series series : all) {
      if (!series.background()) {
        series.layer().draw(svg, grid, hex(series.name()));
      }
    }
  }

  double legendHeight(double width) {
    return keyBoxes(0, 0, width).values().stream()
        .mapToDouble(key -> key.top() + Svg.LINE_HEIGHT)
        .max()
        .orElse(0);
  }

  void drawLegend(Svg svg, double left, double top, double width) {
    Map<String, Box> keys = keyBoxes(left, top, width);
    legend.forEach(
        (name, layer) -> {
          Box key = Objects.requireNonNull(keys.get(name));
          layer.drawKey(svg, key, hex(name));
          svg.text(key.right() + Svg.BASELINE_DROP, key.bottom(), Anchor.START, name);
        });
  }

  private Map<String, Box> keyBoxes(double left, double top, double width) {
    Map<String, Box> keys = new HashMap<>();
    double across = 0;
    double down = 0;
    for (String name : legend.keySet()) {
      double entryWidth = 2 * KEY_WIDTH + name.length() * Svg.CHARACTER_WIDTH;
      if (across > 0 && across + entryWidth > width + KEY_WIDTH) {
        across = 0;
        down += Svg.LINE_HEIGHT;
      }
      keys.put(name, new Box(left + across, top + down, KEY_WIDTH, KEY_HEIGHT));
      across += entryWidth;
    }
    return keys;
  }
}
