package dev.trough.analysis.bold;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.TTest;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regressors that have nothing to do with the BOLD are significant as often as p says. */
class NullBoldTest {
  private static final Significance LEVELS =
      new Significance(0.001, 0.05, Significance.Correction.FWE);
  private static final VoxelGrid GRID =
      new VoxelGrid(
          new int[] {20, 20, 20}, new double[][] {{3, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, 3, 0}}, 1);
  private static final int REGRESSORS = 6;

  @TempDir Path folder;

  /** Each voxel's coefficient lies between the two given. */
  @ParameterizedTest
  @CsvSource({"200, 0, 0.4, 0.4", "88, 6, 0.4, 0.4", "88, 6, 0, 0.7"})
  void serialCorrelationRaisesNoFalsePositives(int volumes, int motion, double low, double high)
      throws IOException {
    SplittableRandom random = new SplittableRandom(volumes + motion);
    LinearModel model = model(new ScanTiming(0, 3, volumes), REGRESSORS, motion, random);
    double[][] courses =
        IntStream.range(0, GRID.voxels())
            .mapToObj(_ -> noise(volumes, low + (high - low) * random.nextDouble(), random))
            .toArray(double[][]::new);

    VoxelMaps maps = maps(write(courses), model);
    double[][] half = Arrays.copyOf(courses, courses.length / 2);
    double due = 0.001 * GRID.voxels() * REGRESSORS;
    double voxels = significant(maps, 0.001) / due;
    double regions = 2 * significant(half, model, SerialPrior.FLAT) / due;
    double unwhitened = 2 * significant(half, model, SerialPrior.WHITE) / due;
    long corrected = significant(maps, 0.05 / GRID.voxels());
    System.out.printf(
        "%d volumes, %d motion, AR %.1f-%.1f: times the nominal rate: voxels %.2f, regions %.2f,"
            + " unwhitened %.1f; %d after correction%n",
        volumes, motion, low, high, voxels, regions, unwhitened, corrected);
    assertThat(voxels).isBetween(0.4, 2.0);
    assertThat(regions).isBetween(0.2, 2.0);
    assertThat(unwhitened).isGreaterThan(3);
    assertThat(corrected).isLessThanOrEqualTo(2);
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void inventedEventsExplainARealSeriesNoMoreThanChance() {
    int designs = 20;
    SplittableRandom random = new SplittableRandom(1);
    double share = 0;
    for (int design = 0; design < designs; design++) {
      LinearModel model = model(new ScanTiming(0, 2, 20), 1, 0, random);
      VoxelMaps maps = maps(SharedData.path("nifti/functional.nii"), model);
      share += (double) significant(maps, 0.01) / maps.region().voxels().length / designs;
    }
    System.out.printf("real series: %.2f %% of voxels at p < 0.01%n", 100 * share);
    assertThat(share).isBetween(0.003, 0.02);
  }

  private static LinearModel model(
      ScanTiming scan, int regressors, int motion, SplittableRandom random) {
    List<Series> events = new ArrayList<>();
    double seconds = scan.onsetSeconds(scan.volumes());
    for (int i = 0; i < regressors; i++) {
      double[] onsets = random.doubles(scan.volumes() / 4, 0, seconds).sorted().toArray();
      double[] durations = ArrayMath.filled(onsets.length, 3 * i);
      events.addAll(new EventTrain("e" + i, onsets, durations, Map.of()).regressors(scan));
    }
    List<Series> nuisance = new ArrayList<>(Nuisance.drift(scan, 128));
    nuisance.addAll(
        Nuisance.expanded(
            IntStream.range(0, motion)
                .mapToObj(i -> new Series("m" + i, noise(scan.volumes(), 0.9, random)))
                .toList()));
    return new LinearModel(events, nuisance, List.of(), _ -> {});
  }

  private static double[] noise(int volumes, double coefficient, SplittableRandom random) {
    double[] values = new double[volumes];
    values[0] = random.nextGaussian() / Math.sqrt(1 - coefficient * coefficient);
    for (int i = 1; i < volumes; i++) {
      values[i] = coefficient * values[i - 1] + random.nextGaussian();
    }
    return values;
  }

  private Path write(double[][] courses) throws IOException {
    float[][] volumes = new float[courses[0].length][courses.length];
    for (int voxel = 0; voxel < courses.length; voxel++) {
      for (int volume = 0; volume < volumes.length; volume++) {
        volumes[volume][voxel] = (float) (1000 + courses[voxel][volume]);
      }
    }
    NiftiWriter.writeSeries(folder.resolve("run.nii"), GRID, List.of(volumes), 3);
    return folder.resolve("run.nii");
  }

  private static VoxelMaps maps(Path file, LinearModel model) {
    try (NiftiReader image = NiftiReader.open(file)) {
      return new VoxelMaps(image, model, Region.whole(image.grid()), LEVELS, false);
    }
  }

  private static long significant(VoxelMaps maps, double p) {
    long count = 0;
    for (int contrast = 0; contrast < maps.contrasts(); contrast++) {
      float[] t = maps.t(contrast);
      double threshold = Significance.threshold(p, maps.degreesOfFreedom(contrast));
      count += IntStream.range(0, t.length).filter(i -> Math.abs(t[i]) >= threshold).count();
    }
    return count;
  }

  private static long significant(double[][] courses, LinearModel model, SerialPrior prior) {
    return Arrays.stream(courses)
        .flatMap(course -> model.fit(course, prior).effects().stream())
        .filter(effect -> TTest.twoSidedP(effect.t(), effect.degreesOfFreedom()) < 0.001)
        .count();
  }
}
