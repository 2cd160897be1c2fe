package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.Arrays;

/**
 * Gathers every voxel's {@link CourseSums}. Values are taken about the first volume, which keeps a
 * large baseline from swamping the squares.
 */
final class VoxelSums {
  /** The arrays of one double a voxel that it holds beside the two for each direction. */
  static final int OVERHEAD = 4;

  private final ModelBasis basis;
  private final double[] baseline;
  private final double[] change;
  private final double[] squares;
  private final double[] lagProducts;
  private final double[][] along;
  private final double[][] alongNeighbours;
  private int volumes;

  VoxelSums(ModelBasis basis, int voxels) {
    this.basis = basis;
    baseline = new double[voxels];
    change = new double[voxels];
    squares = new double[voxels];
    lagProducts = new double[voxels];
    along = new double[basis.size()][voxels];
    alongNeighbours = new double[basis.size()][voxels];
  }

  void add(float[] volume) {
    if (volumes == 0) {
      Arrays.setAll(baseline, voxel -> volume[voxel]);
    }
    for (int voxel = 0; voxel < change.length; voxel++) {
      double value = volume[voxel] - baseline[voxel];
      lagProducts[voxel] += value * change[voxel];
      squares[voxel] += value * value;
      change[voxel] = value;
    }
    for (int direction = 0; direction < along.length; direction++) {
      ArrayMath.addScaled(along[direction], basis.at(direction, volumes), change);
      ArrayMath.addScaled(
          alongNeighbours[direction], basis.neighbourSumAt(direction, volumes), change);
    }
    volumes++;
  }

  boolean varies(int voxel) {
    return squares[voxel] > 0 && Double.isFinite(squares[voxel]);
  }

  double mean(int voxel) {
    return baseline[voxel] + along[along.length - 1][voxel] / Math.sqrt(volumes);
  }

  CourseSums of(int voxel) {
    return new CourseSums(
        Arrays.stream(along).mapToDouble(direction -> direction[voxel]).toArray(),
        Arrays.stream(alongNeighbours).mapToDouble(direction -> direction[voxel]).toArray(),
        change[voxel],
        squares[voxel],
        lagProducts[voxel]);
  }
}
