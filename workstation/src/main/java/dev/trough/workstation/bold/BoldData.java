package dev.trough.workstation.bold;

import dev.trough.analysis.bold.BoldFindings;
import dev.trough.analysis.bold.LinearModel;
import dev.trough.analysis.bold.Region;
import dev.trough.analysis.bold.Series;
import dev.trough.analysis.bold.Significance;
import dev.trough.analysis.bold.TaskCluster;
import dev.trough.analysis.bold.VoxelMaps;
import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Measured BOLD: time courses from a table, or an image. */
sealed interface BoldData {
  int scans();

  OptionalDouble repetitionSeconds();

  BoldFindings fit(LinearModel model, boolean asPublished);

  /** With the region narrowed to the cluster of the model's last contrast. */
  BoldData activatedBy(LinearModel task, boolean asPublished);

  /** One region for each column of numbers. */
  record Courses(List<Series> regions) implements BoldData {
    private static final int MOST_REGIONS = 1000;
    private static final Set<String> INDEX_COLUMNS =
        Set.of("time", "time_s", "seconds", "onset", "volume", "scan", "index", "tr");

    static Courses read(Path file) throws IOException {
      TextTable table = TextTable.read(file);
      if (table.rows().size() < 2 || table.columnCount() > MOST_REGIONS) {
        throw new BadInputException(
            file
                + " is not a table of time courses; give a row for each scan, in up to 1000"
                + " columns");
      }
      List<Series> regions =
          IntStream.range(0, table.columnCount())
              .filter(
                  column ->
                      table.rows().stream()
                          .anyMatch(row -> Numbers.parse(row.cell(column)).isPresent()))
              .mapToObj(column -> NumberColumns.of(table, column, "region"))
              .filter(
                  series ->
                      !INDEX_COLUMNS.contains(NumberColumns.plainName(series.name()))
                          && !counts(series.values()))
              .toList();
      if (regions.isEmpty()) {
        throw new BadInputException(
            file + " has no BOLD that varies; give a column with a value for each scan");
      }
      for (Series region : regions) {
        if (!region.isKnown()) {
          throw new BadInputException(
              file + ": " + region.name() + " has missing values; give one for every scan");
        }
      }
      return new Courses(regions);
    }

    /** A column that rises by even steps, or not at all, is an index or empty. */
    private static boolean counts(double[] values) {
      return IntStream.range(1, values.length)
          .allMatch(i -> values[i] - values[i - 1] == values[1] - values[0]);
    }

    @Override
    public int scans() {
      return regions.getFirst().values().length;
    }

    @Override
    public OptionalDouble repetitionSeconds() {
      return OptionalDouble.empty();
    }

    @Override
    public BoldFindings fit(LinearModel model, boolean asPublished) {
      return new BoldFindings(model, regions, null, asPublished);
    }

    @Override
    public BoldData activatedBy(LinearModel task, boolean asPublished) {
      throw new BadInputException("--task chooses voxels; give a 4D image with --bold");
    }
  }

  /** Every voxel, and the mean of a region. */
  record Image(
      Path file,
      int scans,
      OptionalDouble repetitionSeconds,
      Region region,
      Significance significance)
      implements BoldData {
    @Override
    public BoldFindings fit(LinearModel model, boolean asPublished) {
      VoxelMaps maps = maps(model, asPublished);
      return new BoldFindings(model, List.of(maps.regionCourse()), maps, asPublished);
    }

    @Override
    public BoldData activatedBy(LinearModel task, boolean asPublished) {
      Region cluster = TaskCluster.of(maps(task, asPublished), task.contrasts().size() - 1);
      return new Image(file, scans, repetitionSeconds, cluster, significance);
    }

    private VoxelMaps maps(LinearModel model, boolean pooled) {
      try (NiftiReader image = NiftiReader.open(file)) {
        return new VoxelMaps(image, model, region, significance, pooled);
      }
    }
  }
}
