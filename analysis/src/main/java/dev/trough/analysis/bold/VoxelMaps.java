package dev.trough.analysis.bold;

import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.numeric.Heap;
import dev.trough.core.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model fitted to every voxel. The image is read once, a volume at a time. Voxels that are
 * constant or ever missing are 0 in every map, and no part of the region.
 */
public final class VoxelMaps {
  private static final double SHARE_OF_HEAP = 0.6;
  private static final int MOST_VOXELS_FOR_PRIOR = 2000;
  private static final int FLOATS_PER_CONTRAST = 4;

  private final VoxelGrid grid;
  private final LinearModel model;
  private final Significance significance;
  private final float[][] t;
  private final float[][] freedom;
  private final float[][] varianceExplained;
  private final float[] serialCorrelation;
  private final float[] meanImage;
  private final Region region;
  private final double[] regionCourse;

  /** With {@code pooled}, voxels share one AR(1) coefficient instead of each having its own. */
  public VoxelMaps(
      NiftiReader image,
      LinearModel model,
      Region asked,
      Significance significance,
      boolean pooled) {
    this.model = model;
    this.significance = significance;
    grid = image.grid();
    int contrasts = model.contrasts().size();
    refuseIfTooLarge(image.volumes(), asked);
    t = new float[contrasts][grid.voxels()];
    freedom = new float[contrasts][grid.voxels()];
    varianceExplained = new float[contrasts][grid.voxels()];
    serialCorrelation = new float[grid.voxels()];
    meanImage = new float[grid.voxels()];
    VoxelSums sums = new VoxelSums(model.basis(), grid.voxels());
    float[][] regionValues = new float[image.volumes()][];
    for (int volume = 0; volume < image.volumes(); volume++) {
      float[] values = image.nextVolume();
      sums.add(values);
      regionValues[volume] = pick(values, asked.voxels());
    }
    int[] places =
        IntStream.range(0, asked.voxels().length)
            .filter(i -> sums.varies(asked.voxels()[i]))
            .toArray();
    if (places.length == 0) {
      throw new BadInputException(
          "every voxel of the " + asked.name() + " region is constant or missing; choose another");
    }
    region = new Region(asked.name(), IntStream.of(places).map(i -> asked.voxels()[i]).toArray());
    regionCourse =
        Arrays.stream(regionValues).mapToDouble(values -> meanAt(values, places)).toArray();
    fitHeadAndAir(sums, pooled);
  }

  /** The mean of the region's voxels. */
  public Series regionCourse() {
    return new Series(region.name(), regionCourse);
  }

  int contrasts() {
    return t.length;
  }

  VoxelGrid grid() {
    return grid;
  }

  Significance significance() {
    return significance;
  }

  Region region() {
    return region;
  }

  float[] t(int contrast) {
    return t[contrast];
  }

  float[] varianceExplained(int contrast) {
    return varianceExplained[contrast];
  }

  float[] serialCorrelation() {
    return serialCorrelation;
  }

  float[] meanImage() {
    return meanImage;
  }

  /** One figure for the whole map: the harmonic mean over the region. */
  double degreesOfFreedom(int contrast) {
    return region.voxels().length
        / IntStream.of(region.voxels()).mapToDouble(voxel -> 1.0 / freedom[contrast][voxel]).sum();
  }

  /**
   * Dark voxels learn their prior apart, so that the white noise of air cannot sway the brain's.
   */
  private void fitHeadAndAir(VoxelSums sums, boolean pooled) {
    for (int voxel = 0; voxel < meanImage.length; voxel++) {
      meanImage[voxel] = (float) sums.mean(voxel);
    }
    int[] varying = IntStream.range(0, grid.voxels()).filter(sums::varies).toArray();
    double darkBelow = meanAt(meanImage, varying) / 2;
    fit(IntStream.of(varying).filter(v -> meanImage[v] < darkBelow).toArray(), sums, pooled);
    fit(IntStream.of(varying).filter(v -> meanImage[v] >= darkBelow).toArray(), sums, pooled);
  }

  private void fit(int[] voxels, VoxelSums sums, boolean pooled) {
    int count = Math.min(voxels.length, MOST_VOXELS_FOR_PRIOR);
    List<CourseSums> sample =
        IntStream.range(0, count)
            .mapToObj(i -> sums.of(voxels[(int) ((long) i * voxels.length / count)]))
            .toList();
    SerialPrior prior =
        pooled ? SerialPrior.pooledOver(sample, model) : SerialPrior.learntFrom(sample, model);
    IntStream.of(voxels).parallel().forEach(voxel -> keep(voxel, model.fit(sums.of(voxel), prior)));
  }

  private void keep(int voxel, LinearModel.Fit fit) {
    serialCorrelation[voxel] = (float) fit.serialCorrelation();
    for (int contrast = 0; contrast < t.length; contrast++) {
      LinearModel.Effect effect = fit.effects().get(contrast);
      t[contrast][voxel] = (float) effect.t();
      freedom[contrast][voxel] = (float) effect.degreesOfFreedom();
      varianceExplained[contrast][voxel] = (float) effect.varianceExplained();
    }
  }

  private void refuseIfTooLarge(int volumes, Region asked) {
    double bytesPerVoxel =
        (2.0 * model.basis().size() + VoxelSums.OVERHEAD) * Double.BYTES
            + (double) FLOATS_PER_CONTRAST * model.contrasts().size() * Float.BYTES;
    double bytes =
        bytesPerVoxel * grid.voxels() + (double) volumes * asked.voxels().length * Float.BYTES;
    Heap.require(bytes, SHARE_OF_HEAP, "a model of " + grid + " voxels", "give a --mask");
  }

  private static float[] pick(float[] values, int[] places) {
    float[] picked = new float[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }

  static double meanAt(float[] values, int[] places) {
    return IntStream.of(places).mapToDouble(place -> values[place]).average().orElse(Double.NaN);
  }
}
