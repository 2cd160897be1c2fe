package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.List;

/** Touching voxels that are all brighter than some level. */
final class Blob {
  /** Noise on bone or inside metal raises bumps, but none this far above its surroundings. */
  private static final double PROMINENCE = 1.2;

  private final CtVolume ct;
  private final int[] voxels;
  private final double level;
  private final double peak;
  private final Position centre;
  private final double lengthMillimetres;

  Blob(CtVolume ct, int[] voxels, double level) {
    this.ct = ct;
    this.voxels = voxels;
    this.level = level;
    peak = Arrays.stream(voxels).mapToDouble(ct::value).max().orElseThrow();
    Position middle =
        Arrays.stream(voxels)
            .mapToObj(voxel -> new Mass(ct.grid().position(voxel), 1))
            .reduce(Mass::plus)
            .orElseThrow()
            .place();
    centre = middle;
    double radius =
        Arrays.stream(voxels)
            .mapToDouble(voxel -> ct.grid().position(voxel).millimetresTo(middle))
            .max()
            .orElseThrow();
    lengthMillimetres = 2 * radius;
  }

  double peak() {
    return peak;
  }

  Position centre() {
    return centre;
  }

  double lengthMillimetres() {
    return lengthMillimetres;
  }

  double cubicMillimetres() {
    return voxels.length * ct.voxelCubicMillimetres();
  }

  boolean isProminent() {
    return peak >= PROMINENCE * level;
  }

  /** What is left of it one level higher. */
  List<Blob> brighterParts() {
    return ct.blobs(voxels, level * CtVolume.LEVEL_RATIO);
  }

  List<Mass> upsampled() {
    return ct.upsampled(voxels, level);
  }
}
