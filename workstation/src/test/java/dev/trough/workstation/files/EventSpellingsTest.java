package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import dev.trough.workstation.spectral.Tsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that takes events finds the same ones by the same names. */
class EventSpellingsTest {
  private static final int RATE_HZ = 250;
  private static final List<String> LABELS =
      List.of("FC3 FC1 FCz FC2 FC4 C3 C1 Cz C2 C4 CP3 CP1 CPz CP2 CP4".split(" "));

  @TempDir static Path folder;

  /** Three stimuli, which a sidecar calls faces, among responses. */
  @BeforeAll
  static void record() throws IOException {
    SignalInfo info = new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), RATE_HZ);
    try (var writer =
        new BrainVisionWriter(
            Destination.of(folder.resolve("task.vhdr"), false), Metadata.of(info))) {
      writer.write(
          new SyntheticEeg(LABELS.size(), RATE_HZ, 1).nextFrames(20 * RATE_HZ), 20 * RATE_HZ);
      for (int second = 5; second <= 13; second += 4) {
        writer.mark(Marker.at(second * RATE_HZ, "Stimulus", "S  1"));
        writer.mark(Marker.at((second + 2) * RATE_HZ, "Response", "R  2"));
      }
      writer.commit();
    }
    Files.writeString(
        folder.resolve("task_events.tsv"),
        "onset\ttrial_type\tvalue\n5\tface\t1\n9\tface\t1\n13\tface\t1\n");
    Files.writeString(
        folder.resolve("truth.tsv"), "onset\tlabel\n5\tx\n7\tR2\n9\tx\n11\tR2\n13\tx\n15\tR2\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spikes --channels Cz --event=                                                       | spikes.tsv
          cones --standard-positions --cone-bands 30:50 --before 0 --after 1 --shuffles 0 --event= | zone.tsv
          exponent --channels Cz --event=                                                     | trials.tsv
          pac --channels Cz --phase 8 --amplitude 60 --conditions=R2,                         | contacts.tsv
          bold --channels Cz --phase 8 --amplitude 60 --tr 2 --first-volume 0 --event=        | regressors.tsv
          """)
  void everySpellingGivesWhatATableOfTheTrueTimesGives(String command, String output)
      throws IOException {
    List<List<String>> expected =
        run(command, "x", output, "--events", folder.resolve("truth.tsv")).rows();
    assertThat(expected).hasSizeGreaterThanOrEqualTo(3);
    for (String spelling : List.of("Stimulus", "s1", "Stimulus/S 1", "FACE")) {
      assertThat(run(command, spelling, output).rows()).as(spelling).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Stimulus", "s1", "Stimulus/S 1", "FACE"})
  void theMssStudyAveragesTheSameThree(String spelling) throws IOException {
    Tsv averages = run("mss --channels Cz --events=", spelling, "events.tsv");
    assertThat(averages.texts("marker")).containsOnly("Stimulus/S  1");
    assertThat(averages.texts("events")).containsOnly("3");
  }

  @Test
  void blankOnsetCostsOnlyItsRowAndIsReported() throws IOException {
    Path table =
        Files.writeString(folder.resolve("gap.tsv"), "onset\tlabel\n5\tx\n\tx\n9\tx\n13\tx\n");
    assertThat(run("exponent --channels Cz --event=", "x", "trials.tsv", "--events", table).rows())
        .isEqualTo(run("exponent --channels Cz --event=", "face", "trials.tsv").rows());
    Path out = folder.resolve("gap");
    assertThat(
            Cli.run(
                    "analyze",
                    "exponent",
                    folder.resolve("task.vhdr"),
                    "--events",
                    table,
                    "--out",
                    out)
                .err())
        .contains("line 3", "without an onset");
  }

  private static Tsv run(String command, String spelling, String output, Object... more)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of(("analyze " + command).split(" ")));
    words.add(words.removeLast() + spelling);
    words.addAll(List.of(folder.resolve("task.vhdr"), "--out", folder.resolve("out"), "--force"));
    words.addAll(List.of(more));
    Cli.run(words.toArray()).assertSucceeded();
    return Tsv.read(folder.resolve("out").resolve(output));
  }
}
