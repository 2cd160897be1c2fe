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
  void findsSteeperSpectraAfterTheTargetsOfEeglabsTutorial() throws IOException {
    analyze(
            SharedData.path("eeglab/eeglab_data.set"),
            "--event",
            "square",
            "--channels",
            "CP5,P3,PO8")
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
