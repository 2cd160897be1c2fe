package dev.trough.analysis.contacts;

import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.report.plot.GreyImage;
import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The brightest voxel along each line of sight, on world axes however the CT was sliced. */
final class CtProjection {
  private static final int MOST_PIXELS = 512;
  private static final int SHOWN_PIXELS = 940;
  private static final double WHITE_PER_THRESHOLD = 1.4;

  private final CtVolume ct;
  private final int across;
  private final int upward;
  private final double pixelMillimetres;
  private final double leftMillimetres;
  private final double topMillimetres;
  private final GreyImage image;

  /** World axis {@code across} runs to the right and {@code upward} to the top. */
  CtProjection(String title, CtVolume ct, int across, int upward, double threshold) {
    this.ct = ct;
    this.across = across;
    this.upward = upward;
    DoubleSummaryStatistics width = range(across);
    DoubleSummaryStatistics height = range(upward);
    leftMillimetres = width.getMin();
    topMillimetres = height.getMax();
    double longest = Math.max(width.getMax() - leftMillimetres, topMillimetres - height.getMin());
    // Pixels smaller than a voxel's step would leave unfilled stripes.
    pixelMillimetres =
        Math.max(longest / MOST_PIXELS, Math.max(longestStep(across), longestStep(upward)));
    int rows = (int) Math.round(row(height.getMin())) + 2;
    int columns = (int) Math.round(column(width.getMax())) + 2;
    image =
        new GreyImage(title, brightest(rows, columns))
            .window(0, WHITE_PER_THRESHOLD * threshold)
            .size(SHOWN_PIXELS);
  }

  GreyImage image() {
    return image;
  }

  void mark(Position at, String label) {
    double[] world = {at.xMillimetres(), at.yMillimetres(), at.zMillimetres()};
    image.mark(column(world[across]), row(world[upward]), label);
  }

  private double[][] brightest(int rows, int columns) {
    VoxelGrid grid = ct.grid();
    double[][] pixels = new double[rows][columns];
    for (int z = 0; z < grid.size(2); z++) {
      for (int y = 0; y < grid.size(1); y++) {
        for (int x = 0; x < grid.size(0); x++) {
          double value = ct.value(grid.index(x, y, z));
          if (value > 0) {
            double[] line = pixels[(int) Math.round(row(world(upward, x, y, z)))];
            int column = (int) Math.round(column(world(across, x, y, z)));
            line[column] = Math.max(line[column], value);
          }
        }
      }
    }
    return pixels;
  }

  private double column(double millimetres) {
    return (millimetres - leftMillimetres) / pixelMillimetres;
  }

  private double row(double millimetres) {
    return (topMillimetres - millimetres) / pixelMillimetres;
  }

  private double world(int axis, int x, int y, int z) {
    VoxelGrid grid = ct.grid();
    return grid.affine(axis, 0) * x
        + grid.affine(axis, 1) * y
        + grid.affine(axis, 2) * z
        + grid.affine(axis, 3);
  }

  private double longestStep(int axis) {
    return IntStream.range(0, 3)
        .mapToDouble(voxelAxis -> Math.abs(ct.grid().affine(axis, voxelAxis)))
        .max()
        .orElseThrow();
  }

  private DoubleSummaryStatistics range(int axis) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    int[] at = new int[3];
    for (int corner = 0; corner < 8; corner++) {
      int bits = corner;
      Arrays.setAll(at, voxelAxis -> (bits >> voxelAxis & 1) * (ct.grid().size(voxelAxis) - 1));
      range.accept(world(axis, at[0], at[1], at[2]));
    }
    return range;
  }
}
