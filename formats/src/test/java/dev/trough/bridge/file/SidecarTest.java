package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.EventsTable;
import dev.trough.formats.internal.format.RecordingFinder;
import dev.trough.formats.internal.position.PositionFile;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidecarTest {
  @TempDir Path root;

  private Path put(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  private Path recording(String name) throws IOException {
    return new EdfFile(2, 2)
        .signal("EEG C3", "uV", 100, i -> i)
        .signal("X1", "uV", 100, i -> i)
        .annotated("EDF+C", "+0||#+0.5|S 12|", "+1||")
        .write(put(name, ""));
  }

  @Test
  void sidecarsApplyFromBesideAndAboveButNotFromOtherRuns() throws IOException {
    put("dataset_description.json", "{}");
    put(
        "task-rest_eeg.json",
        "{\"Filters\": {\"PowerLineFrequency\": 60}, \"PowerLineFrequency\": 50}");
    String stem = "sub-01/eeg/sub-01_task-rest_run-1_";
    put(stem + "channels.tsv", "name\ttype\tstatus\nC3\tEEG\tbad\nX1\tECG\tgood\n");
    put(
        stem + "events.tsv",
        "onset\tduration\ttrial_type\tvalue\n"
            + "0.5\t0\tface\t12\n"
            + "1.25\t0.5\thouse\t13\n"
            + "n/a\tn/a\tlost\t1\n");
    put("sub-01/eeg/sub-01_task-rest_run-2_events.tsv", "onset\tduration\n0.1\t0\n");
    put(
        "sub-01/eeg/sub-01_space-CTF_electrodes.tsv",
        "name\tx\ty\tz\nC3\t1\t6\t7\nX1\tn/a\tn/a\tn/a\n");
    put(
        "sub-01/eeg/sub-01_space-CTF_coordsystem.json",
        "{\"EEGCoordinateUnits\": \"cm\", \"EEGCoordinateSystem\": \"CTF\"}");
    try (Recording recording = Recordings.open(recording(stem + "eeg.edf"))) {
      assertThat(recording.mainsHz()).hasValue(50);
      assertThat(recording.info().channels())
          .extracting(Channel::type, Channel::bad, Channel::position)
          .containsExactly(
              tuple(ChannelType.EEG, true, new Position(-60, 10, 70)),
              tuple(ChannelType.ECG, false, null));
      assertThat(recording.markers())
          .containsExactly(
              Marker.at(50, "", "S 12").withAlias("face"),
              new Marker(125, 50, "", "house", Marker.ALL_CHANNELS));
      assertThat(recording.markers().getFirst().isCalled("Face")).isTrue();
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void brokenSidecarIsReportedAndLeftOut() throws IOException {
    put("sub-01_events.tsv", "onset\tduration\n1\t0\nsoon\t0\n");
    put("sub-01_eeg.json", "{\"PowerLineFrequency\": ");
    try (Recording recording = Recordings.open(recording("sub-01_eeg.edf"))) {
      assertThat(texts(recording)).containsExactly("S 12");
      assertThat(String.join("\n", recording.warnings()))
          .contains("not valid JSON", "line 3: 'soon'");
    }
  }

  @Test
  void positionsThatPlaceNoChannelAreRefused() throws IOException {
    Path positions = put("net.sfp", "E1 1 2 9\nE2 2 1 9\n");
    assertRefused(
        recording("a.edf"),
        ReadOptions.DEFAULTS.withPositions(positions),
        "net.sfp",
        "none of the channels");
  }

  @Test
  void finderTakesRecordingsAndNothingElse() throws IOException {
    put("bids/dataset_description.json", "{}");
    put("bids/sub-01/eeg/sub-01_events.tsv", "onset\tduration\n" + "1\t2\n".repeat(20));
    recording("bids/derivatives/sub-01/eeg/sub-01_eeg.edf");
    Path inBids = recording("bids/sub-01/eeg/sub-01_eeg.edf");
    Path broken = put("loose/broken.EDF", "not a recording");
    Path table = put("loose/c.csv", "Cz,Pz\n" + "1.5,2\n".repeat(20));
    Path header = BrainVisionFile.plain(root.resolve("loose"));
    Path mff = EgiFiles.mff(root.resolve("loose/net.mff"), 1000);
    put("loose/subjects.tsv", "id\tage\tscore\n" + "s1\t20\t3\n".repeat(20));
    put("loose/._a.vhdr", "resource fork");
    assertThat(RecordingFinder.find(List.of(root, table)))
        .containsExactly(inBids, header, broken, table, mff);
    Path empty = Files.createDirectory(root.resolve("empty"));
    assertThatThrownBy(() -> RecordingFinder.find(List.of(empty)))
        .hasMessageContaining("no recordings");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.sfp  | Cz 0 0 9/T8 9 0 0/Fpz 0 9 0",
        "a.sfp  | Cz 0 0 0,09/T8 0,09 0 0/Fpz 0 0,09 0",
        "a.csv  | My cap/Label;X [mm];Y [mm];Z [mm]/Cz;0;0;90/T8;90,0;0;0/Fpz;0;90;0",
        "a.tsv  | z\ty\tx\tname/1\t0\t0\tCz/0\t0\t1\tT4/0\t1\t0\tFpz",
        "a.locs | 1 0 0 Cz../2\t90  0.5\t T8./3 0 0.5 Fpz",
        "a.ced  | Number labels theta radius X Y Z sph_theta/1 Cz 0 0 0 0 1 0/2 T8 90 0.5 0 -1 0"
            + " -90/3 Fpz 0 0.5 1 0 0 0",
        "a.txt  | Site Theta Phi/Cz 0 0/T8 90 0/Fpz 90 90",
        "a.xyz  | 1 0 0 1 Cz/2 0 -1 0 T8/3 1 0 0 Fpz/4 0 1 0 T7",
        "a.elc  | UnitPosition cm/Positions/0 0 9/9 0 0/0 9 0/Labels/Cz T8 Fpz",
        "a.elc  | Positions/Cz : 0 0 90/T8: 0 -90 0/Fpz: 90 0 0/Oz: -90 0 0/Labels/Cz T8 Fpz Oz"
      })
  void everyKindOfPositionFileGivesTheSameHead(String name, String text) throws IOException {
    List<Optional<Position>> found =
        PositionFile.read(put(name, text.replace('/', '\n')))
            .locate(List.of("CZ", "T8", "EEG Fpz"));
    List<Position> truth =
        List.of(new Position(0, 0, 90), new Position(90, 0, 0), new Position(0, 90, 0));
    for (int i = 0; i < truth.size(); i++) {
      assertThat(found.get(i).orElseThrow().millimetresTo(truth.get(i))).isLessThan(1e-9);
    }
  }

  @Test
  void tablesAreReadWithOrWithoutAHeader() throws IOException {
    TextTable motion =
        TextTable.read(
            put(
                "rp_run.txt",
                "   0.0000000e+00  -1.5000000e-02\n   2.5000000e-01   3.0000000e+00\n"));
    assertThat(motion.names()).isEmpty();
    assertThat(motion.numbers(1)).containsExactly(-0.015, 3);
    assertThat(
            EventsTable.read(
                put("e.csv", "Spikes\nChannel;Onset (ms);Note\nC3;1500,5;\"two\nlines\"\n"),
                Assertions::fail))
        .extracting(
            event -> event.onsetSeconds(),
            event -> event.get("channel"),
            event -> event.get("note"))
        .containsExactly(tuple(1.5005, "C3", "two\nlines"));
    assertThat(EventsTable.read(put("bare.txt", "2.5\n1\n"), Assertions::fail))
        .extracting(event -> event.onsetSeconds())
        .containsExactly(1.0, 2.5);
  }
}
