package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.GreyImage;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Writes the maps as NIfTI, with a slice and a summary of each. */
final class MapReport {
  private static final int SLICE_PIXELS = 240;

  private MapReport() {}

  static void write(VoxelMaps maps, LinearModel model, double voxelP, Report report) {
    Table table =
        new Table(
            "regressor",
            "region_voxels",
            "significant_voxels",
            "mean_variance_explained",
            "peak_t",
            "peak_x_mm",
            "peak_y_mm",
            "peak_z_mm");
    double threshold = maps.threshold(voxelP);
    List<Plot> slices = new ArrayList<>();
    for (int regressor = 0; regressor < model.regressors().size(); regressor++) {
      String name = model.regressors().get(regressor).name();
      float[] t = maps.t(regressor);
      float[] explained = maps.varianceExplained(regressor);
      VoxelMaps.Cluster cluster = maps.cluster(regressor, voxelP);
      Position peak = maps.grid().position(cluster.peakVoxel());
      table.row(
          name,
          maps.regionVoxels(),
          cluster.voxels(),
          cluster.varianceExplained(),
          t[cluster.peakVoxel()],
          peak.xMillimetres(),
          peak.yMillimetres(),
          peak.zMillimetres());
      slices.add(slice(name, maps, t, cluster.peakVoxel(), threshold));
      report.attach(
          "t_" + name + ".nii.gz",
          file -> NiftiWriter.writeTMap(file, maps.grid(), t, model.degreesOfFreedom()));
      report.attach(
          "variance_explained_" + name + ".nii.gz",
          file -> NiftiWriter.write(file, maps.grid(), explained));
    }
    report
        .section("Maps")
        .table(table)
        .figures(
            slices,
            Text.format(
                "The slice through each map's peak in the region, in the image's own voxel order,"
                    + " over the mean image. Coloured where |t| ≥ %.2f (p < %s, uncorrected).",
                threshold, Text.number(voxelP)));
    report.tsv("voxels.tsv", table);
    report.result("voxels", table);
  }

  private static Plot slice(
      String name, VoxelMaps maps, float[] t, int peakVoxel, double threshold) {
    VoxelGrid grid = maps.grid();
    int z = peakVoxel / (grid.size(0) * grid.size(1));
    double[][] significant =
        plane(grid, z, voxel -> Math.abs(t[voxel]) >= threshold ? t[voxel] : Double.NaN);
    double limit = Math.max(threshold, Math.abs(t[peakVoxel]));
    return new GreyImage(name + ", slice " + z, plane(grid, z, voxel -> maps.meanImage()[voxel]))
        .overlay(significant, ColourScale.diverging("t").range(-limit, limit))
        .voxelSize(grid.voxelMillimetres(0), grid.voxelMillimetres(1))
        .size(SLICE_PIXELS);
  }

  /** By row from the top, so that y runs upwards. */
  private static double[][] plane(VoxelGrid grid, int z, IntToDoubleFunction valueAt) {
    double[][] plane = new double[grid.size(1)][grid.size(0)];
    for (int y = 0; y < grid.size(1); y++) {
      for (int x = 0; x < grid.size(0); x++) {
        plane[grid.size(1) - 1 - y][x] = valueAt.applyAsDouble(grid.index(x, y, z));
      }
    }
    return plane;
  }
}
