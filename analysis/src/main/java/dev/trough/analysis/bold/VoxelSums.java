package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.Arrays;

/**
 * All that least squares needs of every voxel's time course. Values are taken about the first
 * volume, which keeps a large baseline from swamping the squares.
 */
final class VoxelSums {
  /** The arrays of one double a voxel that it holds beside the coordinates. */
  static final int OVERHEAD = 4;

  private final ColumnSpace space;
  private final double[] baseline;
  private final double[] change;
  private final double[] sums;
  private final double[] squares;
  private final double[][] coordinates;
  private int volumes;

  VoxelSums(ColumnSpace space, int voxels) {
    this.space = space;
    baseline = new double[voxels];
    change = new double[voxels];
    sums = new double[voxels];
    squares = new double[voxels];
    coordinates = new double[space.rank()][voxels];
  }

  void add(float[] volume) {
    if (volumes == 0) {
      Arrays.setAll(baseline, voxel -> volume[voxel]);
    }
    for (int voxel = 0; voxel < change.length; voxel++) {
      change[voxel] = volume[voxel] - baseline[voxel];
      sums[voxel] += change[voxel];
      squares[voxel] += change[voxel] * change[voxel];
    }
    for (int direction = 0; direction < coordinates.length; direction++) {
      ArrayMath.addScaled(coordinates[direction], space.basis(direction, volumes), change);
    }
    volumes++;
  }

  boolean varies(int voxel) {
    return squaresAboutMean(voxel) > 0;
  }

  double mean(int voxel) {
    return baseline[voxel] + sums[voxel] / volumes;
  }

  double squaresAboutMean(int voxel) {
    return squares[voxel] - sums[voxel] * sums[voxel] / volumes;
  }

  double[] coordinates(int voxel) {
    return Arrays.stream(coordinates).mapToDouble(direction -> direction[voxel]).toArray();
  }
}
