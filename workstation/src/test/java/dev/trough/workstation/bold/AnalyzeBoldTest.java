package dev.trough.workstation.bold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.bold.Region;
import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.spectral.BoldExperiment;
import dev.trough.workstation.Cli;
import dev.trough.workstation.spectral.SignalFiles;
import dev.trough.workstation.spectral.Tsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeBoldTest {
  private static final int VOLUMES = 100;
  private static final BoldExperiment EXPERIMENT = new BoldExperiment(VOLUMES, 1);
  private static final VoxelGrid GRID =
      new VoxelGrid(
          new int[] {9, 8, 5},
          new double[][] {{-3, 0.3, 0, 12}, {0.3, 3, 0, -30}, {0, 0, 4, 40}},
          2);
  private static final List<String> SMALL_GRID =
      List.of("--phase", "9:11:1", "--amplitude", "100:120:10");

  /** It builds drift and the 24 motion columns itself, and prints the largest differences. */
  private static final String STATSMODELS =
      """
      import sys, nibabel as nib, numpy as np, pandas as pd, statsmodels.api as sm
      out, image, motion = sys.argv[1], nib.load(sys.argv[2]), np.loadtxt(sys.argv[3])
      read = lambda name: pd.read_csv(f"{out}/{name}.tsv", sep="\\t")
      glm, n = read("glm"), len(motion)
      lagged = np.vstack([np.zeros(6), motion[:-1]])
      drift = np.cos(np.pi * np.outer(np.arange(n) + 0.5, np.arange(1, int(2 * n * 3 / 128) + 1)) / n)
      names = list(glm.regressor[:-1])
      x = np.column_stack([read("regressors")[names], motion, lagged, motion**2, lagged**2, drift, np.ones(n)])
      places = nib.affines.apply_affine(image.affine, np.moveaxis(np.indices(image.shape[:3]), 0, -1))
      bold = image.get_fdata()[np.linalg.norm(places - [1, -17, 48], axis=-1) <= 10].mean(axis=0)
      gls = lambda y, rho: sm.GLS(y, x, sigma=rho ** abs(np.arange(n) - np.arange(n)[:, None])).fit()
      k, pac = len(names), names.index("pac")
      weights = np.eye(x.shape[1])[:k]
      weights = np.vstack([weights, weights[pac] - 0.5 * weights[names.index("gamma")]])
      fit = gls(bold, glm.serial_correlation[0]).t_test(weights)
      gain = [sm.OLS(bold, x).fit().rsquared_adj - sm.OLS(bold, np.delete(x, i, 1)).fit().rsquared_adj for i in range(k)]
      t_map = nib.load(f"{out}/t_pac.nii.gz")
      rho = nib.load(f"{out}/serial_correlation.nii.gz").get_fdata()[4, 4, 2]
      voxel = gls(image.get_fdata()[4, 4, 2], rho).tvalues[pac]
      print(max(abs(fit.effect / glm.coefficient - 1)), max(abs(fit.tvalue - glm.t)),
            max(abs(gain - glm.variance_explained[:k])), abs(t_map.get_fdata()[4, 4, 2] - voxel),
            abs(t_map.affine - image.affine).max(),
            abs(t_map.header.get_intent()[1][0] - read("voxels").df[pac]))
      """;

  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void record() throws IOException {
    SignalFiles.write(
        inputs.resolve("eeg.vhdr"),
        BoldExperiment.RATE_HZ,
        SignalFiles.markers(EXPERIMENT.volumeSamples(), "Response", "R128"),
        EXPERIMENT.eeg());
  }

  @Test
  void couplingExplainsBoldOnlyWhereBoldFollowsIt() throws IOException {
    double[] coupled = EXPERIMENT.boldFollowingCoupling();
    double[] powered = EXPERIMENT.boldFollowingPower();
    Path bold =
        table(
            "roi.csv",
            "time,coupled,powered\n",
            VOLUMES,
            i -> 3 * i + "," + coupled[i] + "," + powered[i]);

    analyze(List.of(), "--bold", bold).assertSucceeded().out().lines().forEach(System.out::println);

    Tsv coupling = result("glm.tsv").where("regressor", "pac");
    assertThat(coupling.texts("region")).containsExactly("coupled", "powered");
    assertThat(coupling.numbers("variance_explained")[0]).isGreaterThan(0.3);
    assertThat(coupling.numbers("variance_explained")[1]).isLessThan(0.01);
    assertThat(result("glm.tsv").where("region", "powered").where("regressor", "gamma").number("t"))
        .isGreaterThan(10);
    Tsv sweep = result("correlation_by_frequency.tsv").where("region", "powered");
    assertThat(sweep.numbers("frequency_hz")[Statistics.indexOfLargest(sweep.numbers("r"))])
        .isCloseTo(110, within(4.0));
    Tsv regressors = result("regressors.tsv");
    assertThat(regressors.rows()).hasSize(VOLUMES);
    assertThat(regressors.names())
        .contains("alpha", "beta", "gamma", "pac", "mss", "gamma_at_beta_90");
    assertThat(Statistics.pearson(regressors.numbers("pac_alpha"), coupled)).isGreaterThan(0.8);
    assertThat(Statistics.pearson(regressors.numbers("pac_beta"), coupled)).isBetween(-0.5, 0.5);
    assertThat(Statistics.mean(regressors.numbers("gamma_at_alpha_180")))
        .isGreaterThan(2 * Statistics.mean(regressors.numbers("gamma_at_alpha_0")));
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void modelAndMapsEqualStatsmodelsAndNibabel() throws IOException {
    Path image = image();
    Random random = new Random(2);
    Path motion =
        table(
            "rp_run.txt",
            "",
            VOLUMES,
            i -> random.doubles(6).mapToObj(value -> "  " + value).collect(Collectors.joining()));

    analyze(
            SMALL_GRID,
            "--bold",
            image,
            "--contact",
            "1,-17,48",
            "--confounds",
            motion,
            "--contrast",
            "more=pac - 0.5*gamma")
        .assertSucceeded();

    String differences = Python.run(STATSMODELS, folder.resolve("out"), image, motion).strip();
    System.out.println("against statsmodels and nibabel: " + differences);
    assertThat(Stream.of(differences.split(" ")).map(Double::valueOf))
        .hasSize(6)
        .allMatch(difference -> difference < 1e-4);
    assertThat(result("voxels.tsv").where("regressor", "pac").number("significant_voxels"))
        .isBetween(9.0, 11.0);
  }

  @Test
  void aTasksLargestPositiveClusterIsTheRegion() throws IOException {
    Path blocks =
        table("task.tsv", "onset\tduration\ttrial_type\n", 5, i -> (20 + 60 * i) + "\t30\ttap");
    double[] onsets = IntStream.range(0, 150).mapToDouble(i -> 20.5 + i + i / 30 * 30).toArray();
    double[] ones = ArrayMath.filled(onsets.length, 1);
    Random random = new Random(5);
    List<float[]> volumes = new ArrayList<>();
    for (int i = 0; i < VOLUMES; i++) {
      double response = 4 * response(i, onsets, ones);
      float[] volume = new float[GRID.voxels()];
      for (int voxel = 0; voxel < volume.length; voxel++) {
        volume[voxel] = (float) (1000 + random.nextGaussian() + taskSign(voxel) * response);
      }
      volumes.add(volume);
    }
    Path image = folder.resolve("task.nii");
    NiftiWriter.writeSeries(image, GRID, volumes, 3);

    analyze(SMALL_GRID, "--bold", image, "--events", blocks, "--correction", "fdr")
        .assertSucceeded();
    Tsv responses = result("responses.tsv").where("contrast", "tap");
    assertThat(responses.where("response", "positive").number("corrected_voxels"))
        .isBetween(30.0, 34.0);
    assertThat(responses.where("response", "negative").number("corrected_voxels"))
        .isBetween(27.0, 31.0);

    analyze(
            SMALL_GRID,
            "--bold",
            image,
            "--events",
            blocks,
            "--task",
            "tap",
            "--as-published",
            "--force")
        .assertSucceeded();
    assertThat(Region.ofMask(folder.resolve("out/region.nii.gz"), GRID).voxels())
        .hasSize(18)
        .contains(GRID.index(0, 0, 1), GRID.index(2, 2, 2));
    Tsv glm = result("glm.tsv");
    assertThat(glm.texts("regressor")).contains("pac_alpha").doesNotContain("pac", "tap");
    assertThat(glm.numbers("serial_correlation")).containsOnly(0);

    analyze(SMALL_GRID, "--bold", image, "--events", blocks, "--task", "rest", "--force")
        .assertRefused("no regressor 'rest'", "tap");
    analyze(SMALL_GRID, "--bold", image, "--contrast", "a=pac*", "--force")
        .assertRefused("not a sum of regressors");
  }

  /** Positive clusters of 18 and 12 voxels, and a negative one of 27. */
  private static int taskSign(int voxel) {
    int[] at = GRID.place(voxel);
    if (at[0] < 3) {
      return (at[1] < 3 || at[1] > 5) && (at[2] == 1 || at[2] == 2) ? 1 : 0;
    }
    return at[0] > 5 && at[1] < 3 && at[2] < 3 ? -1 : 0;
  }

  @Test
  void spikesAndTheirWidthsBecomeRegressors() throws IOException {
    double[] onsets = new Random(3).doubles(60, 0, 300).sorted().toArray();
    double[] widths = new Random(4).doubles(60, 20, 60).toArray();
    Path spikes =
        table(
            "spikes.tsv",
            "onset\tchannel\twidth_ms\n33\tG9\t50\n",
            60,
            i -> onsets[i] + "\tG1\t" + widths[i]);
    Path confounds =
        table(
            "confounds.tsv",
            "csf\ttrans_x\ttrans_y\ttrans_z\trot_x\trot_y\trot_z\tdvars\n",
            VOLUMES,
            i ->
                IntStream.range(1, 8)
                        .mapToObj(k -> Math.sin(k * i * i) + "\t")
                        .collect(Collectors.joining())
                    + (i == 0 ? "n/a" : i % 7));
    Path bold = table("roi.txt", "", VOLUMES, i -> Double.toString(response(i, onsets, widths)));

    analyze(
            SMALL_GRID,
            "--events",
            spikes,
            "--event-channel",
            "G1",
            "--modulators",
            "width",
            "--bold",
            bold,
            "--confounds",
            confounds,
            "--confound-columns",
            "dvars",
            "--motion",
            6,
            "--model",
            "event,event_x_width")
        .assertSucceeded();

    assertThat(result("glm.tsv").where("regressor", "event_x_width").number("coefficient"))
        .isCloseTo(1, within(0.02));
    assertThat(result("glm.tsv").number("adjusted_r2")).isGreaterThan(0.999);
    Tsv design = result("design.tsv");
    assertThat(Statistics.pearson(design.numbers("event"), design.numbers("event_x_width")))
        .isCloseTo(0, within(1e-6));
    assertThat(design.names())
        .hasSize(2 + 6 + 1 + 4)
        .contains("rot_z", "dvars")
        .doesNotContain("csf");
  }

  @Test
  void mismatchesAreRefusedWithTheirCure() throws IOException {
    Path fewer = table("fewer.txt", "", 98, i -> Double.toString(Math.sin(i)));
    Path more = table("more.txt", "", 120, i -> Double.toString(Math.sin(i)));
    Path mask = folder.resolve("mask.nii");
    NiftiWriter.write(
        mask,
        new VoxelGrid(
            new int[] {2, 2, 2}, new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}, 1),
        new float[8]);
    Path image = image();

    analyze(SMALL_GRID, "--bold", fewer)
        .assertRefused("100 volume markers", "98 scans", "--skip-volumes 2");
    analyze(SMALL_GRID, "--bold", more).assertRefused("100 volume markers", "120 scans");
    analyze(SMALL_GRID, "--bold", more, "--tr", 3, "--first-volume", 6)
        .assertRefused("lasts 312 s");
    analyze(SMALL_GRID, "--tr", 2).assertRefused("3 s apart");
    analyze(SMALL_GRID, "--volume-marker", "V1").assertRefused("no marker 'V1'");
    analyze(SMALL_GRID, "--bold", image, "--confounds", fewer)
        .assertRefused("fewer.txt", "98 rows");
    analyze(SMALL_GRID, "--bold", image, "--mask", mask).assertRefused("mask.nii", "reslice");
    analyze(SMALL_GRID, "--bold", image, "--contact", "90,0,0").assertRefused("within 10 mm");
    assertThat(folder.resolve("out")).doesNotExist();
    analyze(SMALL_GRID, "--bold", fewer, "--skip-volumes", 2).assertSucceeded();
    assertThat(result("regressors.tsv").rows()).hasSize(98);
  }

  @Test
  void aMissingVolumeMarkerIsNamed() throws IOException {
    Path file =
        SignalFiles.write(
            folder.resolve("gap.vhdr"),
            500,
            SignalFiles.markers(new int[] {0, 500, 1000, 2000, 2500}, "Response", "R128"),
            new double[4000]);
    Cli.run("analyze", "bold", file, "--out", folder.resolve("out"))
        .assertRefused("gap.vhdr", "markers 3 and 4");
  }

  /** Each spike's response, scaled by its width and averaged over the volume. */
  private static double response(int volume, double[] onsets, double[] widths) {
    double sum = 0;
    for (int spike = 0; spike < onsets.length; spike++) {
      for (int part = 0; part < 10; part++) {
        double seconds =
            BoldExperiment.FIRST_VOLUME_SECONDS
                + BoldExperiment.REPETITION_SECONDS * (volume + (part + 0.5) / 10);
        sum += widths[spike] * BoldExperiment.response(seconds - onsets[spike]) / 10;
      }
    }
    return sum;
  }

  /** Noise with one constant and one missing voxel, and nine voxels that follow the coupling. */
  private Path image() throws IOException {
    Random random = new Random(1);
    List<float[]> volumes = new ArrayList<>();
    for (double bold : EXPERIMENT.boldFollowingCoupling()) {
      float[] volume = new float[GRID.voxels()];
      for (int voxel = 1; voxel < volume.length; voxel++) {
        volume[voxel] = (float) (1000 + random.nextGaussian());
      }
      for (int i = 0; i < 9; i++) {
        volume[GRID.index(3 + i % 3, 3 + i / 3, 2)] += (float) (bold - 1000);
      }
      volume[1] = Float.NaN;
      volumes.add(volume);
    }
    NiftiWriter.writeSeries(folder.resolve("run.nii.gz"), GRID, volumes, 3);
    return folder.resolve("run.nii.gz");
  }

  private Path table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header, "\n")));
  }

  private Cli analyze(List<String> grid, Object... arguments) {
    List<Object> words =
        new ArrayList<>(
            List.of("analyze", "bold", inputs.resolve("eeg.vhdr"), "--out", folder.resolve("out")));
    words.addAll(grid);
    words.addAll(Arrays.asList(arguments));
    return Cli.run(words.toArray());
  }

  private Tsv result(String name) throws IOException {
    return Tsv.read(folder.resolve("out").resolve(name));
  }
}
