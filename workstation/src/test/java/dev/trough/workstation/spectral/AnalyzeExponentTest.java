package dev.trough.workstation.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.spectral.RotatingTrials;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeExponentTest {
  @TempDir Path folder;

  @Test
  void theBareCommandLeavesUnrelatedChannelsAloneAndSurvivesBadOnes() throws IOException {
    double[] holed = ShapedNoise.powerLaw(3, 30_000, 500, 3);
    Arrays.fill(holed, 9000, 9500, Double.NaN);
    Path file =
        SignalFiles.write(
            folder.resolve("my rest.vhdr"),
            500,
            List.of(),
            ShapedNoise.powerLaw(1, 30_000, 500, 1),
            holed,
            new double[30_000]);

    Cli run = analyze(file).assertSucceeded();

    double[] exponents = table("exponent.tsv").numbers("exponent");
    assertThat(Arrays.copyOf(exponents, 2)).containsExactly(new double[] {1, 3}, within(0.1));
    assertThat(exponents[2]).isNaN();
    assertThat(run.err()).contains("G3", "left out");
    assertThat(folder.resolve("out/report.html")).content().contains("<svg");
  }

  @Test
  void takesEventsFromMarkersOrATableAndRejectsTrialsWithSpikes() throws IOException {
    RotatingTrials design = new RotatingTrials(40, 500);
    int[] events = design.eventSamples();
    Path file =
        SignalFiles.write(
            folder.resolve("task.vhdr"),
            500,
            SignalFiles.markers(events, "Stimulus", "S  1"),
            design.signal(0.4, 1),
            design.signal(0, 2));
    String rows =
        IntStream.of(events)
            .mapToObj(at -> at / 500.0 + "\t0.2\tface\n")
            .collect(Collectors.joining());
    Path table =
        Files.writeString(
            folder.resolve("events.tsv"),
            "onset\tduration\ttrial_type\n" + rows + "0.9\t0\thouse\n");
    Path spikes =
        Files.writeString(
            folder.resolve("spikes.tsv"), "onset\tchannel\n1.5\tG2\n2.6\tG2\n3.55\tG2\n");

    analyze(file, "--event", "S1").assertSucceeded();
    Tsv fromMarkers = table("rotation.tsv");
    analyze(
            file,
            "--events",
            table,
            "--event",
            "face",
            "--reject",
            spikes,
            "--reject-own-channel",
            "--force")
        .assertSucceeded();
    Tsv fromTable = table("rotation.tsv");

    assertThat(fromMarkers.numbers("rotation")).containsExactly(new double[] {0.4, 0}, within(0.1));
    assertThat(fromMarkers.texts("significant")).containsExactly("true", "false");
    assertThat(fromTable.rows().getFirst()).isEqualTo(fromMarkers.rows().getFirst());
    assertThat(fromTable.numbers("rejected_trials")).containsExactly(0, 2);
    analyze(file, "--event", "S9", "--force").assertRefused("no event 'S9'", "S  1");
  }

  @Test
  void aCohortSharesTheRangeBelowItsLowestUnstatedFilterHoweverItIsRun() throws IOException {
    Path open =
        SignalFiles.write(
            folder.resolve("open.vhdr"), 500, List.of(), ShapedNoise.powerLaw(2, 20_000, 500, 1));
    Path filtered =
        SignalFiles.write(
            folder.resolve("filtered.vhdr"),
            500,
            List.of(),
            ShapedNoise.lowPassed(1, 40, 20_000, 500, 2));

    analyze(open).assertSucceeded();
    assertThat(table("exponent.tsv").number("fit_high_hz")).isEqualTo(100);
    Cli run = analyze(open, filtered, "--resume").assertSucceeded();

    Tsv together = table("exponent.tsv");
    assertThat(run.err())
        .contains("filtered.vhdr: the spectrum shows a low-pass", "the limit of filtered.vhdr");
    assertThat(together.numbers("exponent")).containsExactly(new double[] {1, 2}, within(0.15));
    assertThat(table("windows.tsv").numbers("fit_high_hz"))
        .containsOnly(together.number("fit_high_hz"));

    Cli.run("analyze", "exponent", open, "--out", folder.resolve("runs/1")).assertSucceeded();
    Cli.run("analyze", "exponent", filtered, "--out", folder.resolve("runs/2")).assertSucceeded();
    assertThat(analyze(folder.resolve("runs"), "--force").assertSucceeded().err())
        .contains("fitted anew");
    assertThat(table("exponent.tsv").rows())
        .map(row -> row.get(1))
        .isEqualTo(together.rows().stream().map(row -> row.get(1)).toList());

    assertThat(analyze(filtered, "--as-published", "--force").assertSucceeded().err())
        .contains("steepens the exponent");
    assertThat(table("exponent.tsv").number("exponent")).isGreaterThan(5);
  }

  @Test
  void channelsThatTurnAboutALowerFrequencyGainMoreGamma() throws IOException {
    RotatingTrials design = new RotatingTrials(30, 320);
    double[][] signals = new double[5][];
    Arrays.setAll(signals, i -> design.signal(1, 15 + 9 * i, i));
    Path file =
        SignalFiles.write(
            folder.resolve("task.vhdr"),
            320,
            SignalFiles.markers(design.eventSamples(), "Stimulus", "go"),
            signals);

    analyze(file, "--event", "go").assertSucceeded();

    Tsv gamma = table("intersection.tsv").where("band", "gamma");
    assertThat(gamma.number("channels")).isEqualTo(5);
    assertThat(gamma.number("spearman")).isLessThan(-0.85);
    // The mean of 10 log₁₀(f / 15 Hz) from 40 to 100 Hz.
    assertThat(table("rotation.tsv").number("gamma_response_db")).isCloseTo(6.5, within(0.5));
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void theCasesWithAlphaAndAnUnstatedLowPassGiveTheirTrueExponents() throws IOException {
    analyze(SharedData.path("../cases/alpha.vhdr")).assertSucceeded();
    assertThat(table("exponent.tsv").numbers("exponent"))
        .containsExactly(new double[] {1.5, 1.5, 1.5}, within(0.15));

    Cli run = analyze(SharedData.path("../cases/lowpass40.edf"), "--force").assertSucceeded();
    assertThat(table("exponent.tsv").numbers("exponent"))
        .containsExactly(new double[] {1, 1}, within(0.15));
    assertThat(run.err()).contains("low-pass");
  }

  /** The expected values are fooof's over 3-32 Hz, set up as in bench/peers/studies/exponent.py. */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void restingRecordingsWithAnUnstatedLowPassAgreeWithFooof() throws IOException {
    Cli run = analyze(SharedData.path("rest500"), "--artefacts=off").assertSucceeded();

    assertThat(run.err()).contains("Subject01_1.edf", "does not state");
    assertThat(Arrays.stream(table("exponent.tsv").numbers("fit_high_hz")).distinct())
        .singleElement()
        .matches(hz -> hz >= 25 && hz <= 40);
    assertThat(table("exponent.tsv").where("channel", "EEG Cz").numbers("exponent"))
        .containsExactly(new double[] {1.45, 1.73, 1.72, 1.81}, within(0.2));
  }

  @Test
  void keepsWithinWhatAShortSlowRecordingAllows() throws IOException {
    Path file =
        SignalFiles.write(
            folder.resolve("short.vhdr"), 160, List.of(), ShapedNoise.powerLaw(2, 480, 160, 1));

    analyze(file, "--fit", "10:100").assertRefused("pass band", "80");
    analyze(file, "--window", "10").assertRefused("longer than");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(analyze(file).assertSucceeded().err()).contains("3 s long");
    assertThat(table("exponent.tsv").number("fit_high_hz")).isEqualTo(53);
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void onlyThePublishedFitFindsSteeperSpectraAfterTheTargetsOfEeglabsTutorial() throws IOException {
    Path file = SharedData.path("eeglab/eeglab_data.set");
    analyze(file, "--event", "square", "--channels", "CP5,P3,PO8", "--artefacts=off")
        .assertSucceeded();
    assertThat(table("rotation.tsv").texts("significant")).containsOnly("false");

    analyze(
            file,
            "--event",
            "square",
            "--channels",
            "CP5,P3,PO8",
            "--as-published",
            "--artefacts=off",
            "--force")
        .assertSucceeded();
    assertThat(table("rotation.tsv").numbers("trials")).containsOnly(80);
    assertThat(table("rotation.tsv").texts("significant")).containsExactly("true", "true", "false");
    assertThat(table("bands.tsv").where("channel", "P3").number("alpha_peak_hz"))
        .isBetween(9.0, 11.0);
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void intracranialExponentsLieInThePublishedRange() throws IOException {
    analyze(SharedData.path("ieeg/sub-01_ses-interictalsleep_run-01_ieeg.vhdr")).assertSucceeded();
    assertThat(Statistics.median(table("exponent.tsv").numbers("exponent"))).isBetween(1.6, 3.2);
    assertThat(Statistics.median(table("exponent.tsv").numbers("variance_explained")))
        .isGreaterThan(0.95);
  }

  private Cli analyze(Object... arguments) {
    return Cli.run(
        Stream.concat(
                Stream.of("analyze", "exponent", "--out", folder.resolve("out")),
                Stream.of(arguments))
            .toArray());
  }

  private Tsv table(String name) throws IOException {
    return Tsv.read(folder.resolve("out").resolve(name));
  }
}
