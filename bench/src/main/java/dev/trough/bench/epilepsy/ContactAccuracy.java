package dev.trough.bench.epilepsy;

import dev.trough.analysis.contacts.ContactFinder;
import dev.trough.analysis.contacts.CtVolume;
import dev.trough.analysis.contacts.Implant;
import dev.trough.analysis.contacts.ThresholdSuggestion;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.epilepsy.CtPhantom;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Contacts on the synthetic phantom, with the suggested threshold, at several voxel sizes. */
final class ContactAccuracy {
  private static final double[][] VOXEL_MILLIMETRES = {
    {1, 1}, {0.7, 1.25}, {0.5, 1}, {0.45, 0.625}, {0.3, 0.4}
  };
  private static final double REACH_MILLIMETRES = 4;
  private static final double LARGEST_MILLIMETRES = 7;

  private ContactAccuracy() {}

  static void print() {
    EpilepsySuite.heading(
        "Pixel × slice (mm)",
        "Million voxels",
        "Threshold",
        "Listed, of 76",
        "Mean error (mm)",
        "Worst",
        "Seconds");
    for (double[] voxel : VOXEL_MILLIMETRES) {
      print(voxel[0], voxel[1]);
    }
  }

  private static void print(double pixelMillimetres, double sliceMillimetres) {
    CtPhantom phantom = CtPhantom.withTangledShafts(pixelMillimetres, sliceMillimetres, 2);
    VoxelGrid grid = new VoxelGrid(phantom.shape(), phantom.affine(), VoxelGrid.SCANNER_SPACE);
    long startNanos = System.nanoTime();
    CtVolume ct = new CtVolume(grid, phantom.voxels());
    double threshold = ThresholdSuggestion.of(ct, LARGEST_MILLIMETRES);
    List<Position> found =
        Implant.find(
                ct,
                new ContactFinder(threshold, REACH_MILLIMETRES, LARGEST_MILLIMETRES, false),
                List.of())
            .contacts();
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    DoubleSummaryStatistics errors =
        phantom.contacts().stream()
            .map(at -> new Position(at[0], at[1], at[2]))
            .mapToDouble(
                truth -> found.stream().mapToDouble(truth::millimetresTo).min().orElseThrow())
            .summaryStatistics();
    EpilepsySuite.row(
        "%s × %s | %.1f | %.0f | %d | %.2f | %.2f | %.1f",
        pixelMillimetres,
        sliceMillimetres,
        grid.voxels() / 1e6,
        threshold,
        found.size(),
        errors.getAverage(),
        errors.getMax(),
        seconds);
  }
}
