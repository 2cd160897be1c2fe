package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Position;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Some voxels of a grid, by their ascending indices. */
public record Region(String name, int[] voxels) {
  public static Region whole(VoxelGrid grid) {
    return new Region("image", IntStream.range(0, grid.voxels()).toArray());
  }

  /** The voxels above zero in a mask on the same grid. */
  public static Region ofMask(Path file, VoxelGrid grid) {
    try (NiftiReader mask = NiftiReader.open(file)) {
      if (!mask.grid().matches(grid)) {
        throw new BadInputException(
            Text.format(
                "%s: its %s voxels do not lie where the BOLD image's %s do; reslice it to that"
                    + " image",
                file, mask.grid(), grid));
      }
      float[] values = mask.nextVolume();
      int[] voxels = IntStream.range(0, values.length).filter(voxel -> values[voxel] > 0).toArray();
      if (voxels.length == 0) {
        throw new BadInputException(file + ": the mask is empty; give one with values above 0");
      }
      return new Region("mask", voxels);
    }
  }

  /** Those of the voxels whose centre is within the radius of any contact. */
  public Region near(List<Position> contacts, double radiusMillimetres, VoxelGrid grid) {
    int[] close =
        IntStream.of(voxels)
            .filter(voxel -> distance(grid.position(voxel), contacts) <= radiusMillimetres)
            .toArray();
    if (close.length == 0) {
      throw new BadInputException(
          Text.format(
              "no voxel of the %s lies within %s mm of a contact; give --contact in the image's own"
                  + " millimetres, or raise --radius",
              name, Text.number(radiusMillimetres)));
    }
    return new Region("contact", close);
  }

  private static double distance(Position place, List<Position> contacts) {
    return contacts.stream().mapToDouble(place::millimetresTo).min().orElseThrow();
  }
}
