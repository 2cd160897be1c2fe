package dev.trough.analysis.nifti;

import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The voxels of one volume and where they lie. In memory x runs fastest, then y, then z. */
public final class VoxelGrid {
  /** NIfTI's code for scanner coordinates. */
  public static final int SCANNER_SPACE = 1;

  private static final int AXES = 3;
  private static final double SAME_PLACE_MILLIMETRES = 0.01;

  private final int[] shape;
  private final double[][] affine;
  private final int spaceCode;

  /**
   * Places a grid in the world.
   *
   * @param affine three rows of four, from voxel indices to millimetres
   * @param spaceCode NIfTI's code for the coordinate system; 0 when the file names none
   */
  public VoxelGrid(int[] shape, double[][] affine, int spaceCode) {
    this.shape = shape.clone();
    this.affine = Arrays.stream(affine).limit(AXES).map(double[]::clone).toArray(double[][]::new);
    this.spaceCode = spaceCode;
  }

  /** The number of voxels along axis 0, 1 or 2. */
  public int size(int axis) {
    return shape[axis];
  }

  public int voxels() {
    return shape[0] * shape[1] * shape[2];
  }

  public int index(int x, int y, int z) {
    return x + shape[0] * (y + shape[1] * z);
  }

  public double affine(int row, int column) {
    return affine[row][column];
  }

  public int spaceCode() {
    return spaceCode;
  }

  public double voxelMillimetres(int axis) {
    return Math.hypot(Math.hypot(affine[0][axis], affine[1][axis]), affine[2][axis]);
  }

  /** Where voxel coordinates lie; whole numbers are voxel centres. */
  public Position position(double x, double y, double z) {
    return new Position(along(0, x, y, z), along(1, x, y, z), along(2, x, y, z));
  }

  public Position position(int index) {
    int[] place = place(index);
    return position(place[0], place[1], place[2]);
  }

  /** The x, y and z that {@link #index} takes. */
  public int[] place(int index) {
    int row = index / shape[0];
    return new int[] {index % shape[0], row % shape[1], row / shape[1]};
  }

  /** Whether both grids have the same voxels in the same places. */
  public boolean matches(VoxelGrid other) {
    return Arrays.equals(shape, other.shape)
        && IntStream.of(0, shape[0] - 1, shape[0] * shape[1] - 1, voxels() - 1)
            .allMatch(
                corner ->
                    position(corner).millimetresTo(other.position(corner))
                        < SAME_PLACE_MILLIMETRES);
  }

  @Override
  public String toString() {
    return shape[0] + " × " + shape[1] + " × " + shape[2];
  }

  private double along(int axis, double x, double y, double z) {
    double[] row = affine[axis];
    return row[0] * x + row[1] * y + row[2] * z + row[3];
  }
}
