package dev.trough.analysis.bold;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model and the BOLD it is fitted to.
 *
 * @param regions each region's time course
 * @param maps null unless the BOLD was an image
 * @param voxelP the two-sided, uncorrected p at which a voxel counts as significant
 */
public record BoldFindings(
    LinearModel model, List<Series> regions, @Nullable VoxelMaps maps, double voxelP) {}
