package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes the maps as NIfTI, with slices and a summary of each. */
final class MapReport {
  private final VoxelMaps maps;
  private final LinearModel model;
  private final Report report;
  private final AxialSlices slices;
  private final List<Plot> pictures = new ArrayList<>();
  private final Table voxels =
      new Table(
              "regressor",
              "region_voxels",
              "significant_voxels",
              "mean_variance_explained",
              "peak_t",
              "peak_x_mm",
              "peak_y_mm",
              "peak_z_mm",
              "corrected_voxels",
              "corrected_t",
              "df")
          .headed(
              "Regressor or contrast",
              "Region (voxels)",
              "Passing (voxels)",
              "Their gain in R²",
              "Peak t",
              "x (mm)",
              "y (mm)",
              "z (mm)",
              "Corrected (voxels)",
              "Needs |t| of",
              "df");
  private final Table responses =
      new Table(
              "contrast",
              "response",
              "significant_voxels",
              "corrected_voxels",
              "regressor",
              "mean_variance_explained")
          .headed(
              "Regressor or contrast",
              "Response",
              "Passing (voxels)",
              "Corrected (voxels)",
              "Regressor",
              "Its mean gain in adjusted R²");

  private MapReport(VoxelMaps maps, LinearModel model, Report report) {
    this.maps = maps;
    this.model = model;
    this.report = report;
    slices = new AxialSlices(maps.grid());
  }

  static void write(VoxelMaps maps, LinearModel model, Report report) {
    MapReport writer = new MapReport(maps, model, report);
    IntStream.range(0, model.contrasts().size()).forEach(writer::add);
    writer.finish();
  }

  private void add(int contrast) {
    String name = model.contrasts().get(contrast).name();
    float[] t = maps.t(contrast);
    double freedom = maps.degreesOfFreedom(contrast);
    double uncorrected = Significance.threshold(maps.significance().uncorrectedP(), freedom);
    double corrected = maps.significance().correctedThreshold(t, maps.region().voxels(), freedom);
    int[] significant = inRegion(voxel -> Math.abs(t[voxel]) >= uncorrected);
    int[] surviving = inRegion(voxel -> Math.abs(t[voxel]) >= corrected);
    int peak =
        IntStream.of(maps.region().voxels())
            .reduce((best, voxel) -> Math.abs(t[voxel]) > Math.abs(t[best]) ? voxel : best)
            .orElseThrow();
    Position place = maps.grid().position(peak);
    voxels.row(
        name,
        maps.region().voxels().length,
        significant.length,
        VoxelMaps.meanAt(maps.varianceExplained(contrast), significant),
        t[peak],
        place.xMillimetres(),
        place.yMillimetres(),
        place.zMillimetres(),
        surviving.length,
        corrected,
        freedom);
    addResponse(contrast, 1, uncorrected, corrected);
    addResponse(contrast, -1, uncorrected, corrected);
    draw(name, t, peak, uncorrected);
    float[] kept = new float[t.length];
    IntStream.of(surviving).forEach(voxel -> kept[voxel] = t[voxel]);
    report.attach(
        "t_" + name + ".nii.gz", file -> NiftiWriter.writeTMap(file, maps.grid(), t, freedom));
    report.attach(
        "corrected_t_" + name + ".nii.gz",
        file -> NiftiWriter.writeTMap(file, maps.grid(), kept, freedom));
    attach("variance_explained_" + name, maps.varianceExplained(contrast));
  }

  /** A row for each regressor of the contrast, over the voxels that respond with this sign. */
  private void addResponse(int contrast, int sign, double uncorrected, double corrected) {
    float[] t = maps.t(contrast);
    int[] significant = inRegion(voxel -> sign * t[voxel] >= uncorrected);
    ModelContrast tested = model.contrasts().get(contrast);
    for (String regressor : tested.weights().keySet()) {
      responses.row(
          tested.name(),
          sign > 0 ? "positive" : "negative",
          significant.length,
          inRegion(voxel -> sign * t[voxel] >= corrected).length,
          regressor,
          VoxelMaps.meanAt(maps.varianceExplained(model.indexOf(regressor)), significant));
    }
  }

  private void draw(String name, float[] t, int peak, double threshold) {
    int[] levels = slices.levels(peak);
    double limit = Math.max(threshold, Math.abs(t[peak]));
    pictures.add(
        slices
            .picture(name, levels, voxel -> maps.meanImage()[voxel])
            .overlay(
                slices.strip(
                    levels, voxel -> Math.abs(t[voxel]) >= threshold ? t[voxel] : Double.NaN),
                ColourScale.diverging("t").range(-limit, limit)));
  }

  private void finish() {
    Section section =
        report
            .section("Maps")
            .text(
                Text.format(
                    "Passing means p < %s, uncorrected. Corrected means %s over the region. Both"
                        + " are two-sided. Gains are means, in adjusted R².",
                    Text.number(maps.significance().uncorrectedP()),
                    maps.significance().correctedInWords()))
            .table(voxels)
            .figures(
                pictures,
                "Axial slices of the mean image, one of them through the region's peak. Voxels"
                    + " that are significant, uncorrected, are coloured by t."
                    + (slices.knowsSides()
                        ? ""
                        : " The image names no coordinate system, so left and right are unknown."));
    section.subsection("Positive and negative responses").table(responses);
    float[] mask = new float[maps.grid().voxels()];
    IntStream.of(maps.region().voxels()).forEach(voxel -> mask[voxel] = 1);
    attach("region", mask);
    attach("serial_correlation", maps.serialCorrelation());
    report.tsv("voxels.tsv", voxels);
    report.tsv("responses.tsv", responses);
    report.result("voxels", voxels);
    report.result("responses", responses);
  }

  private void attach(String name, float[] map) {
    report.attach(name + ".nii.gz", file -> NiftiWriter.write(file, maps.grid(), map));
  }

  private int[] inRegion(IntPredicate wanted) {
    return IntStream.of(maps.region().voxels()).filter(wanted).toArray();
  }
}
