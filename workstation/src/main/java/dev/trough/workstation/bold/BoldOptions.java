package dev.trough.workstation.bold;

import dev.trough.analysis.bold.Region;
import dev.trough.analysis.bold.Significance;
import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The BOLD data, and the part of it that is of interest. */
final class BoldOptions {
  private static final double LARGEST_RADIUS_MILLIMETRES = 500;
  private static final double SMALLEST_P = 1e-9;

  @Option(
      names = "--bold",
      paramLabel = "FILE",
      description =
          "A 4D image (.nii, .nii.gz), or a table with a time course in each column. Without it,"
              + " only the regressors are written.")
  private @Nullable Path file;

  @Option(
      names = "--mask",
      paramLabel = "IMAGE",
      description = "The region: voxels above 0, on the grid of --bold.")
  private @Nullable Path mask;

  @Option(
      names = "--contact",
      paramLabel = "X,Y,Z|LABEL",
      description =
          "The region: voxels near this place in the image's mm, or near a channel with a position."
              + " Give it twice for a pair.")
  private @Nullable List<String> contacts;

  @Option(
      names = "--radius",
      paramLabel = "MM",
      defaultValue = "10",
      description = "How near. Default: 10.")
  private double radiusMillimetres;

  @Option(
      names = "--voxel-p",
      paramLabel = "P",
      defaultValue = "0.001",
      description = "A voxel's significance, uncorrected. Default: 0.001.")
  private double voxelP;

  @Option(
      names = "--corrected-p",
      paramLabel = "P",
      defaultValue = "0.05",
      description = "The same after correction for the region's voxels. Default: 0.05.")
  private double correctedP;

  @Option(
      names = "--correction",
      paramLabel = "fwe|fdr",
      defaultValue = "FWE",
      description = "Family-wise error (default) or false discovery rate.")
  private Significance.Correction correction;

  /** Reads a table, or an image's header. */
  Optional<BoldData> open(SignalInfo info) throws IOException {
    boolean isImage =
        file != null
            && file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(nii(\\.gz)?|hdr|img)");
    if (!isImage && (mask != null || contacts != null)) {
      throw new BadInputException(
          "--mask and --contact choose voxels; give a 4D image with --bold");
    }
    if (file == null) {
      return Optional.empty();
    }
    if (!isImage) {
      return Optional.of(BoldData.Courses.read(file));
    }
    try (NiftiReader image = NiftiReader.open(file)) {
      if (image.volumes() == 1) {
        throw new BadInputException(
            file + " is a single volume; give the 4D image of the whole run");
      }
      return Optional.of(
          new BoldData.Image(
              file,
              image.volumes(),
              image.repetitionSeconds(),
              region(image.grid(), info),
              new Significance(
                  Ranges.within("--voxel-p", voxelP, SMALLEST_P, 1),
                  Ranges.within("--corrected-p", correctedP, SMALLEST_P, 1),
                  correction)));
    }
  }

  private Region region(VoxelGrid grid, SignalInfo info) {
    Region region = mask == null ? Region.whole(grid) : Region.ofMask(mask, grid);
    if (contacts == null) {
      return region;
    }
    List<Position> places = contacts.stream().map(contact -> place(contact, info)).toList();
    return region.near(
        places, Ranges.within("--radius", radiusMillimetres, 0, LARGEST_RADIUS_MILLIMETRES), grid);
  }

  private static Position place(String contact, SignalInfo info) {
    if (!contact.contains(",")) {
      Position position = info.channels().get(info.indexOf(contact)).position();
      if (position == null) {
        throw new BadInputException(
            "the contact " + contact + " has no position; add --positions, or give X,Y,Z");
      }
      return position;
    }
    String[] parts = contact.split(",", -1);
    double[] millimetres =
        Stream.of(parts).map(Numbers::parse).flatMapToDouble(OptionalDouble::stream).toArray();
    if (parts.length != 3 || millimetres.length != 3) {
      throw new BadInputException(
          Numbers.quote(contact) + " is not a place; give X,Y,Z in mm, such as -38,-22,56");
    }
    return new Position(millimetres[0], millimetres[1], millimetres[2]);
  }
}
