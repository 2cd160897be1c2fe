package dev.trough.workstation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.workstation.Cli;
import dev.trough.workstation.spectral.SignalFiles;
import dev.trough.workstation.spectral.Tsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortStudyTest {
  /** From the table of single recordings, so that the assignment is checked too. */
  private static final String SCIPY =
      """
      import csv, sys, numpy as np
      from scipy import stats
      rows = [r for r in csv.DictReader(open(sys.argv[1]), delimiter="\\t") if "S005" not in r["file"]]
      side = lambda run: np.reshape([float(r["exponent"]) for r in rows if run in r["file"]], (4, -1))
      closed, opened = side("R02"), side("R01")
      largest = lambda signs: abs(stats.ttest_1samp(signs[:, None] * (closed - opened), 0).statistic).max()
      null = stats.permutation_test([np.ones(4)], largest, permutation_type="samples", vectorized=False)
      t, p = stats.ttest_rel(closed, opened)
      overall = stats.ttest_rel(closed.mean(1), opened.mean(1))
      corrected = [np.mean(null.null_distribution >= abs(one) - 1e-9) for one in t]
      print(overall.statistic, *t, overall.pvalue, *p, *corrected)
      """;

  @TempDir Path folder;

  private Cli analyze(String study, Object... arguments) {
    return Cli.run(
            Stream.concat(
                    Stream.of("analyze", study, "--out", folder.resolve("out")),
                    Stream.of(arguments))
                .toArray())
        .assertSucceeded();
  }

  private Tsv table(String name) throws IOException {
    return Tsv.read(folder.resolve("out").resolve(name));
  }

  /** Six subjects with two channels, of which the first has another signal in task b. */
  private Path bids(double rateHz, LongFunction<double[]> usual, LongFunction<double[]> changed)
      throws IOException {
    Path root = folder.resolve("bids");
    for (long subject = 1; subject <= 6; subject++) {
      Path eeg = Files.createDirectories(root.resolve("sub-" + subject + "/eeg"));
      SignalFiles.write(
          eeg.resolve("sub-" + subject + "_task-a_eeg.vhdr"),
          rateHz,
          List.of(),
          usual.apply(subject),
          usual.apply(10 + subject));
      SignalFiles.write(
          eeg.resolve("sub-" + subject + "_task-b_eeg.vhdr"),
          rateHz,
          List.of(),
          changed.apply(20 + subject),
          usual.apply(30 + subject));
    }
    return root;
  }

  private Tsv contrast(String measure) throws IOException {
    return table("group_contrasts.tsv").where("measure", measure);
  }

  private void assertOnlyTheFirstChannelDiffers(String measure) throws IOException {
    assertThat(contrast(measure).texts("test")).containsOnly("paired");
    assertThat(contrast(measure).where("channel", "G1").number("p_corrected")).isEqualTo(2 / 64.0);
    assertThat(contrast(measure).where("channel", "G2").number("p_corrected")).isGreaterThan(0.05);
  }

  @Test
  void aSteeperSpectrumInOneTaskIsFoundAtItsChannel() throws IOException {
    Path root =
        bids(
            160,
            seed -> ShapedNoise.powerLaw(1, 3200, 160, seed),
            seed -> ShapedNoise.powerLaw(2, 3200, 160, seed));

    assertThat(analyze("exponent", root).out()).contains("Exponent, b less a", "1 of 2 channels");
    assertOnlyTheFirstChannelDiffers("exponent");
    assertThat(contrast("exponent").where("channel", "G1").number("difference"))
        .isCloseTo(1, within(0.1));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Group spectrum", "Share of variance explained")
        .doesNotContain("_<wbr>");

    assertThat(analyze("exponent", root, "--compare", "a,b", "--resume").err())
        .contains("12 of 12");
    assertThat(contrast("exponent").where("channel", "G1").number("difference"))
        .isCloseTo(-1, within(0.1));
  }

  @Test
  void couplingInOneTaskIsFoundAtItsChannel() throws IOException {
    CoupledSignal source = new CoupledSignal(10, 60, 250, 20);

    analyze(
        "pac",
        bids(250, seed -> source.samples(0, seed), seed -> source.samples(0.9, seed)),
        "--phase",
        "9:11:1",
        "--amplitude",
        "55:65:10");

    assertOnlyTheFirstChannelDiffers("ozkurt_z");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Group comodulograms")
        .doesNotContain("_<wbr>");
  }

  @Test
  void aLargerSignalRaisesTheMssAndItsControlAlike() throws IOException {
    LongFunction<double[]> noise = seed -> ShapedNoise.powerLaw(1, 3200, 160, seed);

    analyze(
        "mss",
        bids(
            160,
            noise,
            seed -> Arrays.stream(noise.apply(seed)).map(value -> 2 * value).toArray()));

    assertOnlyTheFirstChannelDiffers("mss_db");
    assertThat(contrast("gamma_power_db").where("channel", "G1").number("difference"))
        .isCloseTo(6.02, within(0.5));
    assertThat(contrast("mss_over_gamma_db").where("channel", "G1").number("difference"))
        .isCloseTo(0, within(0.3));
    assertThat(
            table("group_curves.tsv")
                .where("curve", "mss_spectrum_db")
                .where("x", "0.1")
                .numbers("n"))
        .containsExactly(6, 6);
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("The whole recording at G1")
        .doesNotContain("_<wbr>");
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void eyesClosedAgainstOpenEqualsSciPy() throws IOException {
    Assumptions.assumeTrue(Python.isPresent());
    String rows =
        Stream.of("S001", "S002", "S003", "S005", "S026")
            .map("%1$sR01,%1$s,open\n%1$sR02,%1$s,closed\n"::formatted)
            .collect(Collectors.joining());
    Path cohort = Files.writeString(folder.resolve("eyes.csv"), "file,subject,condition\n" + rows);

    Cli run =
        analyze(
            "exponent",
            SharedData.path("rest"),
            "--cohort",
            cohort,
            "--channels",
            "Fz,Cz,O1,O2",
            "--artefacts=off");

    Tsv found = contrast("exponent");
    double[] ours =
        Statistics.finite(
            Stream.of("t", "p", "p_corrected")
                .map(found::numbers)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    String printed = Python.run(SCIPY, folder.resolve("out/exponent.tsv"));
    assertThat(ours)
        .containsExactly(
            Stream.of(printed.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
            within(1e-6));
    assertThat(contrast("alpha_db").where("channel", "O1").number("difference"))
        .as("Berger's effect")
        .isGreaterThan(6);
    assertThat(run.err()).contains("S005: left out of the paired test", "under 0.125");
  }

  @ParameterizedTest
  @CsvSource({
    "mss, channels.tsv, mean_mss_uv2, mss_db",
    "exponent, exponent.tsv, exponent, alpha_db",
    "pac, peaks.tsv, z, ozkurt_z"
  })
  void whatTheFirstReleaseStoredStillOpensAndJoinsAGroup(
      String study, String file, String column, String measure) throws Exception {
    Path released =
        Path.of(Objects.requireNonNull(getClass().getResource("released/" + study)).toURI());
    Path fresh =
        SignalFiles.write(
            folder.resolve("new.vhdr"), 160, List.of(), ShapedNoise.powerLaw(1, 3200, 160, 1));

    analyze(study, released);
    assertThat(Arrays.stream(table(file).where("channel", "O2").numbers(column)))
        .isNotEmpty()
        .allMatch(Double::isFinite);

    analyze(study, released, fresh, "--force");
    assertThat(table("group_values.tsv").where("measure", measure).texts("subject"))
        .containsOnly("old.vhdr", "new.vhdr");
  }
}
