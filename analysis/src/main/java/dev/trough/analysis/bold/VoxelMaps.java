package dev.trough.analysis.bold;

import dev.trough.analysis.bold.LinearModel.Effect;
import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.numeric.Heap;
import dev.trough.core.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A model fitted to every voxel. The image is read once, a volume at a time. Voxels that are
 * constant or ever missing are 0 in every map, and no part of the region.
 */
public final class VoxelMaps {
  private static final double SHARE_OF_HEAP = 0.6;

  private final VoxelGrid grid;
  private final LinearModel model;
  private final float[][] t;
  private final float[][] varianceExplained;
  private final float[] meanImage;
  private final Region region;
  private final double[] regionCourse;

  /**
   * The region's voxels in which a regressor is significant, and their mean gain in adjusted R².
   */
  public record Cluster(int voxels, double varianceExplained, int peakVoxel) {}

  public VoxelMaps(NiftiReader image, LinearModel model, Region asked) {
    this.model = model;
    grid = image.grid();
    int regressors = model.regressors().size();
    refuseIfTooLarge(image.volumes(), asked);
    t = new float[regressors][grid.voxels()];
    varianceExplained = new float[regressors][grid.voxels()];
    meanImage = new float[grid.voxels()];
    VoxelSums sums = new VoxelSums(model.space(), grid.voxels());
    float[][] regionValues = new float[image.volumes()][];
    for (int volume = 0; volume < image.volumes(); volume++) {
      float[] values = image.nextVolume();
      sums.add(values);
      regionValues[volume] = pick(values, asked.voxels());
    }
    IntStream.range(0, grid.voxels()).parallel().forEach(voxel -> fit(voxel, sums));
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
  }

  public VoxelGrid grid() {
    return grid;
  }

  public float[] t(int regressor) {
    return t[regressor];
  }

  public float[] varianceExplained(int regressor) {
    return varianceExplained[regressor];
  }

  public float[] meanImage() {
    return meanImage;
  }

  public int regionVoxels() {
    return region.voxels().length;
  }

  /** The mean of the region's voxels. */
  public Series regionCourse() {
    return new Series(region.name(), regionCourse);
  }

  /** The size of t that has this two-sided p. */
  public double threshold(double p) {
    return -new TDistribution(model.degreesOfFreedom()).inverseCumulativeProbability(p / 2);
  }

  public Cluster cluster(int regressor, double p) {
    float[] map = t[regressor];
    double threshold = threshold(p);
    int[] significant =
        IntStream.of(region.voxels()).filter(voxel -> Math.abs(map[voxel]) >= threshold).toArray();
    int peak =
        IntStream.of(region.voxels())
            .reduce((best, voxel) -> Math.abs(map[voxel]) > Math.abs(map[best]) ? voxel : best)
            .orElseThrow();
    return new Cluster(significant.length, meanAt(varianceExplained[regressor], significant), peak);
  }

  private void fit(int voxel, VoxelSums sums) {
    meanImage[voxel] = (float) sums.mean(voxel);
    if (sums.varies(voxel)) {
      List<Effect> effects =
          model.fit(sums.coordinates(voxel), sums.squaresAboutMean(voxel)).effects();
      for (int regressor = 0; regressor < t.length; regressor++) {
        t[regressor][voxel] = (float) effects.get(regressor).t();
        varianceExplained[regressor][voxel] = (float) effects.get(regressor).varianceExplained();
      }
    }
  }

  private void refuseIfTooLarge(int volumes, Region asked) {
    double doublesPerVoxel = model.space().rank() + model.regressors().size() + VoxelSums.OVERHEAD;
    double bytes =
        doublesPerVoxel * grid.voxels() * Double.BYTES
            + (double) volumes * asked.voxels().length * Float.BYTES;
    Heap.require(bytes, SHARE_OF_HEAP, "a model of " + grid + " voxels", "give a --mask");
  }

  private static float[] pick(float[] values, int[] places) {
    float[] picked = new float[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }

  private static double meanAt(float[] values, int[] places) {
    return IntStream.of(places).mapToDouble(place -> values[place]).average().orElse(Double.NaN);
  }
}
