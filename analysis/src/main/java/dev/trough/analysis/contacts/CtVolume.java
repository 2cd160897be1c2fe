package dev.trough.analysis.contacts;

import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.internal.layout.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** A CT's voxels, and the bright parts among them. One thread uses it. */
public final class CtVolume {
  /** Bright parts are interpolated to steps of this size at most. */
  static final double FINE_MILLIMETRES = 0.5;

  /** From one level that is tried to the next. */
  static final double LEVEL_RATIO = 1.08;

  static final double DENSEST_AIR_HOUNSFIELD = -500;
  private static final double SIZE_ROUNDING = 1e-3;

  private record FinePoint(int x, int y, int z) {}

  private final VoxelGrid grid;
  private final float[] values;
  private final BitSet unvisited;
  private final double[][] voxelsPerMillimetre;

  /** The values are shared, not copied. Those that are not finite count as dark. */
  public CtVolume(VoxelGrid grid, float[] values) {
    this.grid = grid;
    this.values = values;
    unvisited = new BitSet(values.length);
    double[][] steps = new double[3][3];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        steps[row][column] = grid.affine(row, column);
      }
    }
    voxelsPerMillimetre =
        new SingularValueDecomposition(new Array2DRowRealMatrix(steps))
            .getSolver()
            .getInverse()
            .getData();
  }

  VoxelGrid grid() {
    return grid;
  }

  float value(int voxel) {
    return Float.isFinite(values[voxel]) ? values[voxel] : 0;
  }

  /** Interpolated; 0 outside the image. */
  double valueAt(Vector3 place) {
    Vector3 offset = place.minus(Vector3.of(grid.position(0)));
    double[] at = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] row = voxelsPerMillimetre[axis];
      at[axis] = offset.dot(new Vector3(row[0], row[1], row[2]));
      if (!(at[axis] > -1 && at[axis] < grid.size(axis))) {
        return 0;
      }
    }
    return trilinear(at);
  }

  /** The middle of all that is denser than air, which is the image's own if it shows none. */
  Vector3 middleOfHead() {
    int stride = 101;
    return Vector3.of(
        IntStream.iterate(0, voxel -> voxel < values.length, voxel -> voxel + stride)
            .filter(voxel -> value(voxel) > DENSEST_AIR_HOUNSFIELD)
            .mapToObj(voxel -> new Mass(grid.position(voxel), 1))
            .reduce(Mass::plus)
            .map(Mass::place)
            .orElse(grid.position(0)));
  }

  double brightest() {
    return IntStream.range(0, values.length).mapToDouble(this::value).max().orElseThrow();
  }

  boolean showsAir() {
    return IntStream.range(0, values.length)
        .anyMatch(voxel -> value(voxel) < DENSEST_AIR_HOUNSFIELD);
  }

  double voxelCubicMillimetres() {
    return grid.voxelMillimetres(0) * grid.voxelMillimetres(1) * grid.voxelMillimetres(2);
  }

  int[] voxelsAbove(double level) {
    return IntStream.range(0, values.length).filter(voxel -> value(voxel) > level).toArray();
  }

  /** Groups those of the voxels that exceed the level. Touching at a corner is enough. */
  List<Blob> blobs(int[] among, double level) {
    int[] bright = Arrays.stream(among).filter(voxel -> value(voxel) > level).toArray();
    Arrays.stream(bright).forEach(unvisited::set);
    // Clearing a BitSet's highest bit makes it search for the next; this one is never cleared.
    unvisited.set(values.length);
    int[] queue = new int[bright.length];
    List<Blob> blobs = new ArrayList<>();
    for (int seed : bright) {
      if (unvisited.get(seed)) {
        unvisited.clear(seed);
        queue[0] = seed;
        int size = 1;
        for (int next = 0; next < size; next++) {
          size = enqueueNeighbours(queue[next], queue, size);
        }
        blobs.add(new Blob(this, Arrays.copyOf(queue, size), level));
      }
    }
    return blobs;
  }

  private int enqueueNeighbours(int voxel, int[] queue, int queued) {
    int size = queued;
    int[] at = coordinates(voxel);
    for (int z = Math.max(0, at[2] - 1); z < Math.min(grid.size(2), at[2] + 2); z++) {
      for (int y = Math.max(0, at[1] - 1); y < Math.min(grid.size(1), at[1] + 2); y++) {
        for (int x = Math.max(0, at[0] - 1); x < Math.min(grid.size(0), at[0] + 2); x++) {
          int neighbour = grid.index(x, y, z);
          if (unvisited.get(neighbour)) {
            unvisited.clear(neighbour);
            queue[size++] = neighbour;
          }
        }
      }
    }
    return size;
  }

  /** Finely spaced points in and around the voxels, each weighing its excess over the level. */
  List<Mass> upsampled(int[] voxels, double level) {
    int[] parts = new int[3];
    Arrays.setAll(
        parts,
        axis -> (int) Math.ceil(grid.voxelMillimetres(axis) / FINE_MILLIMETRES - SIZE_ROUNDING));
    Set<FinePoint> points = new LinkedHashSet<>();
    for (int voxel : voxels) {
      int[] at = coordinates(voxel);
      for (int z = 1 - parts[2]; z < parts[2]; z++) {
        for (int y = 1 - parts[1]; y < parts[1]; y++) {
          for (int x = 1 - parts[0]; x < parts[0]; x++) {
            points.add(
                new FinePoint(at[0] * parts[0] + x, at[1] * parts[1] + y, at[2] * parts[2] + z));
          }
        }
      }
    }
    List<Mass> masses = new ArrayList<>();
    for (FinePoint point : points) {
      double x = (double) point.x / parts[0];
      double y = (double) point.y / parts[1];
      double z = (double) point.z / parts[2];
      double excess = trilinear(x, y, z) - level;
      if (excess > 0) {
        masses.add(new Mass(grid.position(x, y, z), excess));
      }
    }
    return masses;
  }

  private double trilinear(double... at) {
    double sum = 0;
    int[] cornerAt = new int[3];
    for (int corner = 0; corner < 8; corner++) {
      double weight = 1;
      for (int axis = 0; axis < 3; axis++) {
        int index = (int) Math.floor(at[axis]) + (corner >> axis & 1);
        weight *= 1 - Math.abs(at[axis] - index);
        cornerAt[axis] = Math.clamp(index, 0, grid.size(axis) - 1);
      }
      sum += weight * value(grid.index(cornerAt[0], cornerAt[1], cornerAt[2]));
    }
    return sum;
  }

  private int[] coordinates(int voxel) {
    int row = voxel / grid.size(0);
    return new int[] {voxel % grid.size(0), row % grid.size(1), row / grid.size(1)};
  }
}
