package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.Electrode;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.GridMap;
import dev.trough.analysis.report.plot.ScalpMap;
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
final class NetPicture {
  private static final int SIDE_PIXELS = 200;

  /** A net that wraps a head is this thick, as an SD, even along its thinnest axis. */
  private static final double SCALP_DEPTH_MILLIMETRES = 15;

  private static final double SCALP_HALF_WIDTH_MILLIMETRES = 45;

  private final int[] placed;
  private final List<String> labels;
  private final List<Position> positions;
  private final RealMatrix inPlane;
  private final boolean onScalp;

  NetPicture(List<Electrode> electrodes) {
    placed =
        IntStream.range(0, electrodes.size())
            .filter(index -> electrodes.get(index).position() != null)
            .toArray();
    List<Electrode> shown = Arrays.stream(placed).mapToObj(electrodes::get).toList();
    labels = shown.stream().map(Electrode::label).toList();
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

  Plot draw(String title, IntToDoubleFunction valueOfElectrode, ColourScale colours) {
    double[] values = Arrays.stream(placed).mapToDouble(valueOfElectrode).toArray();
    return onScalp
        ? new ScalpMap(title, labels, positions, values, colours).size(SIDE_PIXELS)
        : new GridMap(title, labels, inPlane.getColumn(0), inPlane.getColumn(1), values, colours)
            .size(SIDE_PIXELS);
  }
}
