package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.GreyImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Slices of an image side by side, seen from above with the front at the top. */
final class AxialSlices {
  private static final int MOST_SLICES = 6;
  private static final int WIDEST_PIXELS = 900;
  private static final int SLICE_PIXELS = 240;
  private static final int RIGHT = 0;
  private static final int FRONT = 1;
  private static final int UP = 2;

  private final VoxelGrid grid;

  /** The image's axis that runs most nearly to the right, to the front, and up. */
  private final int[] axes = new int[3];

  AxialSlices(VoxelGrid grid) {
    this.grid = grid;
    Set<Integer> free = new TreeSet<>(List.of(0, 1, 2));
    for (int direction : new int[] {RIGHT, UP, FRONT}) {
      Integer nearest =
          Collections.max(
              free,
              Comparator.comparingDouble(
                  axis -> Math.abs(grid.affine(direction, axis)) / grid.voxelMillimetres(axis)));
      free.remove(nearest);
      axes[direction] = nearest;
    }
  }

  /** An image whose header names no coordinate system may be mirrored. */
  boolean knowsSides() {
    return grid.spaceCode() != 0;
  }

  /** Evenly spaced slices, the nearest of which gives way to the one through {@code peakVoxel}. */
  int[] levels(int peakVoxel) {
    int count = Math.min(MOST_SLICES, size(UP));
    int[] levels = new int[count];
    Arrays.setAll(levels, i -> (2 * i + 1) * size(UP) / (2 * count));
    int peak = turned(UP, grid.place(peakVoxel)[axes[UP]]);
    double[] nearness =
        IntStream.of(levels).mapToDouble(level -> -Math.abs(level - peak)).toArray();
    levels[Statistics.indexOfLargest(nearness)] = peak;
    return levels;
  }

  GreyImage picture(String title, int[] levels, IntToDoubleFunction grey) {
    GreyImage picture =
        new GreyImage(title, strip(levels, grey))
            .voxelSize(grid.voxelMillimetres(axes[RIGHT]), grid.voxelMillimetres(axes[FRONT]))
            .size(Math.min(WIDEST_PIXELS, SLICE_PIXELS * levels.length));
    for (int slice = 0; slice < levels.length; slice++) {
      int centre = voxel(size(RIGHT) / 2, size(FRONT) / 2, levels[slice]);
      String height = Text.format("z = %d mm", Math.round(grid.position(centre).zMillimetres()));
      int first = slice * (size(RIGHT) + 1);
      picture.legend(
          first, first + size(RIGHT), knowsSides() ? "L" : "", height, knowsSides() ? "R" : "");
    }
    return picture;
  }

  /** By row from the top, with an empty column between slices. */
  double[][] strip(int[] levels, IntToDoubleFunction valueAt) {
    int pitch = size(RIGHT) + 1;
    double[][] strip = new double[size(FRONT)][levels.length * pitch - 1];
    for (int row = 0; row < strip.length; row++) {
      int front = strip.length - 1 - row;
      Arrays.setAll(
          strip[row],
          column ->
              column % pitch == size(RIGHT)
                  ? Double.NaN
                  : valueAt.applyAsDouble(voxel(column % pitch, front, levels[column / pitch])));
    }
    return strip;
  }

  private int voxel(int right, int front, int up) {
    int[] place = new int[3];
    place[axes[RIGHT]] = turned(RIGHT, right);
    place[axes[FRONT]] = turned(FRONT, front);
    place[axes[UP]] = turned(UP, up);
    return grid.index(place[0], place[1], place[2]);
  }

  private int turned(int direction, int step) {
    return grid.affine(direction, axes[direction]) < 0 ? size(direction) - 1 - step : step;
  }

  private int size(int direction) {
    return grid.size(axes[direction]);
  }
}
