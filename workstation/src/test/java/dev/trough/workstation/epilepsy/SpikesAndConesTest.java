package dev.trough.workstation.epilepsy;

import static dev.trough.workstation.epilepsy.PlantedGrid.numbers;
import static dev.trough.workstation.epilepsy.PlantedGrid.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpikesAndConesTest {
  private final Path folder;
  private final Path recording;

  SpikesAndConesTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    recording = PlantedGrid.write(folder.resolve("my grid.vhdr"), 0);
  }

  @Test
  void theSpikeTableFeedsTheCones() throws IOException {
    Path positions = PlantedGrid.positions(folder.resolve("grid.tsv"), 1);
    analyze("spikes", recording, "--positions", positions).assertSucceeded();
    List<Map<String, String>> spikes = rows(folder.resolve("spikes/spikes.tsv"));

    assertThat(numbers(spikes, "onset"))
        .containsExactly(new double[] {6, 10.5, 15.25, 19}, within(0.005));
    assertThat(numbers(spikes, "amplitude_uv"))
        .containsExactly(new double[] {360, 405, 452, 490}, within(36.0));
    assertThat(spikes)
        .allSatisfy(
            row -> assertThat(row).containsEntry("channel", "G8").containsEntry("class", "focal"));
    assertThat(folder.resolve("spikes/report.html"))
        .content()
        .contains("Mean spike", "Denoised", "Spikes a minute", "not a diagnostic");

    analyze(
            "cones",
            recording,
            "--positions",
            positions,
            "--shuffles",
            3,
            "--surrogates",
            19,
            "--test-seconds",
            12,
            "--events",
            folder.resolve("spikes/spikes.tsv"))
        .assertSucceeded();
    List<Map<String, String>> maps = rows(folder.resolve("cones/cones.tsv"));

    assertThat(maps).hasSize(2 * 4 * 11 * 25);
    assertThat(numbers(maps, "start")[0]).isCloseTo(6 - 5, within(0.005));
    assertThat(rows(folder.resolve("cones/event-mean.tsv"))).hasSize(2 * 11 * 25);
    assertThat(folder.resolve("cones/report.html"))
        .content()
        .contains(
            "-5 to -4 s", "5 to 6 s", "Their mean", "50 Hz", ">G13</text>", "In their surrogates");
    assertThat(rows(folder.resolve("cones/apexes.tsv")))
        .filteredOn(row -> row.get("band").equals("30-50") && row.get("p_corrected").equals("0.05"))
        .extracting(row -> row.get("channel"))
        .containsExactly("G13");
  }

  @Test
  void theSpikeTableRejectsTrialsAndBecomesRegressors() throws IOException {
    analyze("spikes", recording).assertSucceeded();
    Path spikes = folder.resolve("spikes/spikes.tsv");

    analyze(
            "exponent",
            recording,
            "--channels",
            "G1",
            "--event",
            "tick",
            "--reject",
            spikes,
            "--reject-margin",
            0.1)
        .assertSucceeded();
    analyze(
            "bold",
            recording,
            "--channels",
            "G1",
            "--tr",
            0.5,
            "--first-volume",
            0,
            "--events",
            spikes,
            "--modulators",
            "amplitude,width,slope,energy,field_extent")
        .assertSucceeded();

    // The trials at 6, 10, 11, 15 and 19 s.
    assertThat(numbers(rows(folder.resolve("exponent/rotation.tsv")), "rejected_trials"))
        .containsExactly(5);
    List<Map<String, String>> regressors = rows(folder.resolve("bold/regressors.tsv"));
    // The response to the first and smallest spike starts at 6 s and peaks 5 s later.
    assertThat(numbers(regressors, "event")[11]).isCloseTo(0, within(1e-9));
    assertThat(numbers(regressors, "event")[22]).isGreaterThan(0.1);
    assertThat(numbers(regressors, "event_x_amplitude")[22]).isNegative();
    assertThat(regressors.getFirst())
        .containsKeys("event_x_width", "event_x_slope", "event_x_energy", "event_x_field_extent");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 10, 1000})
  void theVelocityIsRightInAnyUnit(double millimetresPerUnit) throws IOException {
    Path positions = PlantedGrid.positions(folder.resolve("grid.tsv"), millimetresPerUnit);

    Cli run =
        analyze(
            "cones",
            recording,
            "--positions",
            positions,
            "--as-published",
            "--shuffles",
            0,
            "--cone-bands",
            "30:50");

    assertThat(run.assertSucceeded().out()).contains("most at G13", "at 2.0 m/s");
    List<Map<String, String>> maps = rows(folder.resolve("cones/cones.tsv"));
    assertThat(maps).hasSize(PlantedGrid.SECONDS * 25);
    assertThat(maps.getFirst()).containsEntry("role", "edge").containsEntry("frames_per_s", "NaN");

    Cli upsideDown =
        analyze(
            "cones",
            recording,
            "--positions",
            positions,
            "--as-published",
            "--shuffles",
            0,
            "--cone-bands",
            "30:50",
            "--polarity",
            "inverted",
            "--force");
    assertThat(upsideDown.assertSucceeded().out()).isEqualTo(run.out());
    assertThat(rows(folder.resolve("cones/cones.tsv"))).isEqualTo(maps);
  }

  @Test
  void eachRecordingTakesItsOwnRowsOfASharedTable() throws IOException {
    Path other = PlantedGrid.write(folder.resolve("other.vhdr"), 1);
    analyze("spikes", recording, other).assertSucceeded();
    Path marks = Files.move(folder.resolve("spikes/spikes.tsv"), folder.resolve("marks.tsv"));

    analyze("spikes", other, "--events", marks, "--contact", "g9", "--force").assertSucceeded();

    List<Map<String, String>> spikes = rows(folder.resolve("spikes/spikes.tsv"));
    assertThat(numbers(spikes, "onset"))
        .containsExactly(new double[] {7, 11.5, 16.25, 20}, within(0.005));
    assertThat(numbers(spikes, "amplitude_uv")[0]).isCloseTo(180, within(20.0));
  }

  @Test
  void rowsRejectedInTheReviewAreLeftOut() throws IOException {
    Path other = PlantedGrid.write(folder.resolve("other.vhdr"), 1);
    analyze("spikes", recording, other).assertSucceeded();
    // What the page's script saves when only the second spike of the first file is accepted.
    Matcher cells =
        Pattern.compile("data-(?:header|row)=\"([^\"]*)\"")
            .matcher(Files.readString(folder.resolve("spikes/report.html")));
    List<String> lines = new ArrayList<>();
    while (cells.find()) {
      String verdict = lines.isEmpty() ? "" : lines.size() == 2 ? "\taccepted" : "\trejected";
      lines.add(cells.group(1).replace("&#9;", "\t") + verdict);
    }
    Path reviewed = Files.write(folder.resolve("reviewed.tsv"), lines);

    analyze("spikes", recording, "--events", reviewed, "--force").assertSucceeded();

    assertThat(lines).hasSize(1 + 8);
    assertThat(numbers(rows(folder.resolve("spikes/spikes.tsv")), "onset"))
        .containsExactly(new double[] {10.5}, within(0.005));
    analyze("spikes", other, "--events", reviewed, "--force").assertRefused("lists no event");
  }

  @Test
  void markersCanBeTheMarks() throws IOException {
    analyze("spikes", recording, "--event", "tick").assertSucceeded();
    assertThat(rows(folder.resolve("spikes/spikes.tsv"))).hasSize(PlantedGrid.SECONDS - 2);
  }

  @Test
  void badInputIsRefusedAndLeavesNothing() throws IOException {
    analyze("cones", recording)
        .assertRefused("my grid.vhdr", "positions are missing", "--positions");
    Path wide =
        Files.writeString(
            folder.resolve("wide.tsv"), SensorNet.grid(5, 80).table(PlantedGrid.LABELS, 1));
    analyze("cones", recording, "--positions", wide).assertRefused("too sparse");
    Path late = Files.writeString(folder.resolve("late.tsv"), "onset\n6000\n");
    analyze("spikes", recording, "--events", late).assertRefused("onsets in seconds");
    analyze("spikes", recording, "--event", "spike").assertRefused("no marker");
    analyze("spikes", recording, "--contact", "Oz").assertRefused("no channel 'Oz'");
    analyze("spikes", recording, "--spike-threshold", "NaN").assertRefused("threshold");
    assertThat(folder.resolve("cones")).doesNotExist();
    assertThat(folder.resolve("spikes")).doesNotExist();
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void runsOnClinicalEcog() throws IOException {
    Path ecog = SharedData.path("ieeg/sample_ecog.edf");
    assertThat(analyze("spikes", ecog).assertSucceeded().out()).contains("of 76 channels");
    List<Map<String, String>> spikes = rows(folder.resolve("spikes/spikes.tsv"));
    assertThat(numbers(spikes, "onset")).isNotEmpty().isSorted();
    assertThat(spikes)
        .extracting(row -> row.get("onset") + row.get("contact"))
        .doesNotHaveDuplicates();
    assertThat(spikes)
        .allSatisfy(row -> assertThat(row.get("involved").split(",")).contains(row.get("contact")));
    assertThat(DoubleStream.of(numbers(spikes, "amplitude_uv")))
        .allMatch(microvolts -> microvolts > 100);
    assertThat(DoubleStream.of(numbers(spikes, "width_ms")))
        .allMatch(millis -> millis > 5 && millis < 70);
    assertThat(numbers(rows(folder.resolve("spikes/rates.tsv")), "minutes")[0])
        .isCloseTo((21.67 - 4) / 60, within(0.001));
  }

  private Cli analyze(String what, Object... arguments) {
    Stream<Object> command = Stream.of("analyze", what, "--out", folder.resolve(what));
    return Cli.run(Stream.concat(command, Stream.of(arguments)).toArray());
  }
}
