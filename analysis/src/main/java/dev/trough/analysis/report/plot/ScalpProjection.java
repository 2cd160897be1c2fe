package dev.trough.analysis.report.plot;

import dev.trough.core.signal.Position;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** Flattens a cap as seen from above: distance from the middle is the angle from the vertex. */
public final class ScalpProjection {
  private static final int FEWEST_FOR_SPHERE = 8;
  private static final double WORST_CONDITION = 1e4;
  private static final double RIM_MARGIN = 1.06;
  private static final Position ORIGIN = new Position(0, 0, 0);

  /** A place in the unit disc: x to the right ear, y to the nose. */
  public record Point(double x, double y) {
    double distanceTo(Point other) {
      double dx = x - other.x;
      double dy = y - other.y;
      return Math.sqrt(dx * dx + dy * dy);
    }
  }

  private ScalpProjection() {}

  public static List<Point> flatten(List<Position> positions) {
    Position centre = sphereCentre(positions);
    List<Point> radians = positions.stream().map(at -> fromVertex(at, centre)).toList();
    double farthest = radians.stream().mapToDouble(at -> Math.hypot(at.x, at.y)).max().orElse(0);
    double rim = RIM_MARGIN * Math.max(farthest, Math.PI / 2);
    return radians.stream().map(at -> new Point(at.x / rim, at.y / rim)).toList();
  }

  private static Point fromVertex(Position at, Position centre) {
    double x = at.xMillimetres() - centre.xMillimetres();
    double y = at.yMillimetres() - centre.yMillimetres();
    double polar = Math.atan2(Math.hypot(x, y), at.zMillimetres() - centre.zMillimetres());
    double azimuth = Math.atan2(y, x);
    return new Point(polar * Math.cos(azimuth), polar * Math.sin(azimuth));
  }

  /** Digitised caps have their origin between the ears, well below the middle of the head. */
  private static Position sphereCentre(List<Position> positions) {
    if (positions.size() < FEWEST_FOR_SPHERE) {
      return ORIGIN;
    }
    // On a sphere about c, |p|² = 2 c·p + constant, which is linear in c.
    double[][] design = new double[positions.size()][];
    double[] squares = new double[positions.size()];
    for (int i = 0; i < design.length; i++) {
      Position at = positions.get(i);
      design[i] =
          new double[] {2 * at.xMillimetres(), 2 * at.yMillimetres(), 2 * at.zMillimetres(), 1};
      squares[i] = Math.pow(at.millimetresTo(ORIGIN), 2);
    }
    var fit = new SingularValueDecomposition(MatrixUtils.createRealMatrix(design));
    if (!(fit.getConditionNumber() < WORST_CONDITION)) {
      return ORIGIN;
    }
    RealVector centre = fit.getSolver().solve(new ArrayRealVector(squares));
    return new Position(centre.getEntry(0), centre.getEntry(1), centre.getEntry(2));
  }
}
