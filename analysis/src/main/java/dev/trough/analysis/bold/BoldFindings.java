package dev.trough.analysis.bold;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model and the BOLD it is fitted to.
 *
 * @param regions each region's time course
 * @param maps null unless the BOLD was an image
 * @param asPublished regions get ordinary least squares, and voxels share one AR(1) coefficient
 */
public record BoldFindings(
    LinearModel model, List<Series> regions, @Nullable VoxelMaps maps, boolean asPublished) {
  LinearModel.Fit fit(Series region) {
    return model.fit(region.values(), asPublished ? SerialPrior.WHITE : SerialPrior.FLAT);
  }
}
