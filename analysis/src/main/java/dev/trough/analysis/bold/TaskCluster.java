package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The region that a task activates: the largest cluster of its positive response. */
public final class TaskCluster {
  private static final int FEWEST_VOXELS = 10;
  private static final int CUBE = 27;

  private TaskCluster() {}

  /** Within the region of the maps, at their uncorrected p taken one-sided, as in SPM. */
  public static Region of(VoxelMaps maps, int contrast) {
    double p = maps.significance().uncorrectedP();
    double threshold = Significance.threshold(Math.min(1, 2 * p), maps.degreesOfFreedom(contrast));
    BitSet active = new BitSet();
    IntStream.of(maps.region().voxels())
        .filter(voxel -> maps.t(contrast)[voxel] >= threshold)
        .forEach(active::set);
    List<Integer> largest = List.of();
    while (!active.isEmpty()) {
      List<Integer> cluster = take(active, maps.grid());
      largest = cluster.size() > largest.size() ? cluster : largest;
    }
    if (largest.size() < FEWEST_VOXELS) {
      throw new BadInputException(
          Text.format(
              "the task's largest cluster at p < %s has %d voxels, under %d; check --task, or raise"
                  + " --voxel-p or --radius",
              Text.number(p), largest.size(), FEWEST_VOXELS));
    }
    return new Region("task", largest.stream().mapToInt(Integer::intValue).sorted().toArray());
  }

  /** Removes the first voxel and all joined to it by faces or edges. */
  private static List<Integer> take(BitSet active, VoxelGrid grid) {
    List<Integer> cluster = new ArrayList<>(List.of(active.nextSetBit(0)));
    active.clear(cluster.getFirst());
    for (int next = 0; next < cluster.size(); next++) {
      int voxel = cluster.get(next);
      for (int offset = 0; offset < CUBE; offset++) {
        int neighbour = neighbour(grid, voxel, offset % 3 - 1, offset / 3 % 3 - 1, offset / 9 - 1);
        if (neighbour >= 0 && active.get(neighbour)) {
          active.clear(neighbour);
          cluster.add(neighbour);
        }
      }
    }
    return cluster;
  }

  /** −1 beyond the image, and at a corner. */
  private static int neighbour(VoxelGrid grid, int voxel, int... steps) {
    int[] place = grid.place(voxel);
    for (int axis = 0; axis < place.length; axis++) {
      place[axis] += steps[axis];
      if (place[axis] < 0 || place[axis] >= grid.size(axis)) {
        return -1;
      }
    }
    return steps[0] * steps[1] * steps[2] == 0 ? grid.index(place[0], place[1], place[2]) : -1;
  }
}
