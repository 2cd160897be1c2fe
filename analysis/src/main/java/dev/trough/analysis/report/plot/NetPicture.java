package dev.trough.analysis.report.plot;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.Plot;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Draws a value per electrode: on a head for a scalp net, and in its own plane for a grid. */
public final class NetPicture {
  private static final int SMALL_PIXELS = 200;
  private static final int LARGE_PIXELS = 325;

  /** A net that wraps a head is this thick, as an SD, even along its thinnest axis. */
  private static final double SCALP_DEPTH_MILLIMETRES = 15;

  private static final double SCALP_HALF_WIDTH_MILLIMETRES = 45;

  private final int[] placed;
  private final List<String> labels;
  private final List<Position> positions;
  private final RealMatrix inPlane;
  private final boolean onScalp;

  /** Channels without a position are left out; at least three must have one. */
  public NetPicture(List<Channel> channels) {
    placed =
        IntStream.range(0, channels.size())
            .filter(index -> channels.get(index).position() != null)
            .toArray();
    List<Channel> shown = Arrays.stream(placed).mapToObj(channels::get).toList();
    labels = shown.stream().map(channel -> Labels.trimmed(channel.label())).toList();
    positions = shown.stream().map(each -> Objects.requireNonNull(each.position())).toList();
    double[] across = positions.stream().mapToDouble(Position::xMillimetres).toArray();
    double[][] axes = {
      ArrayMath.centred(across),
      ArrayMath.centred(positions.stream().mapToDouble(Position::yMillimetres).toArray()),
      ArrayMath.centred(positions.stream().mapToDouble(Position::zMillimetres).toArray())
    };
    RealMatrix points = new Array2DRowRealMatrix(axes).transpose();
    SingularValueDecomposition shape = new SingularValueDecomposition(points);
    inPlane = points.multiply(shape.getV());
    onScalp =
        shape.getSingularValues()[2] / Math.sqrt(placed.length) > SCALP_DEPTH_MILLIMETRES
            && Arrays.stream(across).anyMatch(x -> x > SCALP_HALF_WIDTH_MILLIMETRES)
            && Arrays.stream(across).anyMatch(x -> x < -SCALP_HALF_WIDTH_MILLIMETRES);
  }

  /** With a colour bar and names: all of them where they fit, else those of the highest. */
  public Plot large(String title, IntToDoubleFunction valueOfChannel, ColourScale colours) {
    return draw(title, valueOfChannel, colours, LARGE_PIXELS);
  }

  public Plot small(String title, IntToDoubleFunction valueOfChannel, ColourScale colours) {
    return draw(title, valueOfChannel, colours, SMALL_PIXELS);
  }

  private Plot draw(
      String title, IntToDoubleFunction valueOfChannel, ColourScale colours, int sidePixels) {
    double[] values = Arrays.stream(placed).mapToDouble(valueOfChannel).toArray();
    return onScalp
        ? new ScalpMap(title, labels, positions, values, colours).size(sidePixels)
        : new GridMap(title, labels, inPlane.getColumn(0), inPlane.getColumn(1), values, colours)
            .size(sidePixels);
  }
}
