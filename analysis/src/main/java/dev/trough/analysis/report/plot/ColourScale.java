package dev.trough.analysis.report.plot;

import dev.trough.analysis.report.plot.Scale.Tick;
import dev.trough.analysis.report.plot.Svg.Anchor;
import java.util.stream.DoubleStream;

/** Turns values into colours that are ordered by lightness. Put the unit in the label. */
public final class ColourScale {
  /** The room that the colour bar takes to the right of a map. */
  static final int BAR_MARGIN = 92;

  static final int TRANSPARENT = 0;
  private static final int OPAQUE = 0xff000000;
  private static final int BAR_WIDTH = 12;
  private static final int BAR_STEPS = 64;
  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };
  private static final int[] BLUE_WHITE_RED = {
    0x053061, 0x2f79b5, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xc13639, 0x67001f
  };
  private static final int[] BLACK_WHITE = {0x000000, 0xffffff};

  private final Axis axis;
  private final int[] stops;
  private final boolean centredOnZero;
  private boolean hasBar = true;

  private ColourScale(Axis axis, int[] stops, boolean centredOnZero) {
    this.axis = axis;
    this.stops = stops;
    this.centredOnZero = centredOnZero;
  }

  public static ColourScale sequential(String label) {
    return new ColourScale(Axis.linear(label), VIRIDIS, false);
  }

  /** Blue below zero and red above. */
  public static ColourScale diverging(String label) {
    return new ColourScale(Axis.linear(label), BLUE_WHITE_RED, true);
  }

  public static ColourScale grey(String label) {
    return new ColourScale(Axis.linear(label), BLACK_WHITE, false);
  }

  /** Fixes the ends. An end given as NaN still follows the data. */
  public ColourScale range(double from, double to) {
    return new ColourScale(axis.range(from, to), stops, centredOnZero);
  }

  /** For all but one of several maps that share a fixed range. */
  public ColourScale withoutBar() {
    ColourScale bare = new ColourScale(axis, stops, centredOnZero);
    bare.hasBar = false;
    return bare;
  }

  boolean hasBar() {
    return hasBar;
  }

  /** The room to leave to the right of a map. */
  int margin() {
    return hasBar ? BAR_MARGIN : BAR_WIDTH;
  }

  Fitted fit(DoubleStream values) {
    DoubleStream reach = centredOnZero ? values.flatMap(v -> DoubleStream.of(v, -v)) : values;
    return new Fitted(axis.fit(reach, 0, 0, 1), stops);
  }

  /** The colours, spread over the data. {@code share} maps a value to between 0 and 1. */
  record Fitted(Scale share, int[] stops) {
    int argb(double value) {
      double at = share.pixel(value);
      return Double.isNaN(at) ? TRANSPARENT : blend(Math.clamp(at, 0, 1));
    }

    String hex(double value) {
      int argb = argb(value);
      return argb == TRANSPARENT ? "none" : "#%06x".formatted(argb & ~OPAQUE);
    }

    private int blend(double at) {
      double position = at * (stops.length - 1);
      int below = Math.min((int) position, stops.length - 2);
      int argb = OPAQUE;
      for (int shift = 0; shift <= 2 * Byte.SIZE; shift += Byte.SIZE) {
        int from = (stops[below] >> shift) & 0xff;
        int to = (stops[below + 1] >> shift) & 0xff;
        argb |= (int) Math.round(from + (to - from) * (position - below)) << shift;
      }
      return argb;
    }

    /** Draws the colour bar to the right of {@code map}. */
    void drawBar(Svg svg, Box map) {
      Box bar = new Box(map.right() + BAR_WIDTH, map.top(), BAR_WIDTH, map.height());
      new Raster(1, BAR_STEPS, (column, row) -> blend(1 - row / (BAR_STEPS - 1.0)))
          .drawSmooth(svg, bar);
      svg.outline(bar);
      Scale along = new Scale(share.axis(), share.from(), share.to(), bar.bottom(), bar.top());
      for (Tick tick : along.ticks(Grid.Y_TICK_SPACING)) {
        double baseline = tick.pixel() + Svg.BASELINE_DROP;
        svg.text(bar.right() + Svg.BASELINE_DROP, baseline, Anchor.START, tick.label());
      }
      svg.upright(
          map.right() + BAR_MARGIN - Grid.GAP, map.centreY(), Anchor.MIDDLE, share.axis().label());
    }
  }
}
