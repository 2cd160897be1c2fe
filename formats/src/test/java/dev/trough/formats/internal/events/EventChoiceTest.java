package dev.trough.formats.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.trough.bridge.file.ReadOptions;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventChoiceTest {
  private static final Recording MARKED =
      new MemoryRecording(
          new SignalInfo(List.of(Channel.eeg("C3"), Channel.eeg("C4")), 100),
          new float[2000],
          List.of(
              Marker.at(100, "Stimulus", "S  1").withAlias("face"),
              new Marker(200, 50, "Stimulus", "S  2", 1),
              new Marker(300, 1, "Comment", "eyes, closed", 0),
              Marker.at(400, "", "Stimulus/S  1")));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Stimulus|1 2 4",
        "STIMULUS|1 2 4",
        "s1|1 4",
        "Stimulus/S 1|1 4",
        "Face|1",
        "S2,face|1 2",
        "S2,Stimulus|1 2 4",
        "eyes, closed|3"
      })
  void markersAndTheirTableAnswerToTheSameNames(String names, String seconds) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("events.tsv"),
            """
            onset\ttrial_type\ttype\tvalue
            1\tface\tn/a\tStimulus/S  1
            2\tn/a\tStimulus\tS  2
            3\teyes, closed\tComment\tn/a
            4\tStimulus/S  1\tn/a\tn/a
            """);
    List<Double> expected = Stream.of(seconds.split(" ")).map(Double::valueOf).toList();
    List<String> asked = List.of(names.split(","));
    assertThat(new EventChoice(null, asked, List.of()).in(MARKED))
        .map(Event::onsetSeconds)
        .isEqualTo(expected);
    assertThat(new EventChoice(table, asked, List.of()).in(MARKED))
        .map(Event::onsetSeconds)
        .isEqualTo(expected);
  }

  @Test
  void aMarkerKeepsItsChannelAndDuration() throws IOException {
    assertThat(new EventChoice(null, List.of("Stimulus"), List.of("EEG c4")).in(MARKED))
        .map(Event::onsetSeconds, Event::durationSeconds)
        .containsExactly(tuple(2.0, 0.5));
  }

  @Test
  void withoutNamesATableIsSortedIntoItsKindsAndMarkersAreLeftAlone() throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "onset,label\n3,b\n1,a\n2,b\n4,\n");
    Map<String, List<Event>> kinds = new EventChoice(table, List.of(), List.of()).byKind(MARKED);
    assertThat(kinds.keySet()).containsExactly("a", "b", "event");
    assertThat(kinds.get("b")).map(Event::onsetSeconds).containsExactly(2.0, 3.0);
    assertThat(new EventChoice(table, List.of("event"), List.of()).in(MARKED)).hasSize(1);
    assertThat(new EventChoice(null, List.of(), List.of()).in(MARKED)).isEmpty();
  }

  @Test
  void aTableOfSeveralRecordingsGivesEachItsOwnRows() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("all.tsv"), "onset\tfile\n1\tba.csv\n2\ts1\\a.csv\n3\ts2/a.csv\n");
    Path file =
        Files.writeString(
            Files.createDirectory(folder.resolve("s1")).resolve("a.csv"), "Cz\n1\n5\n2\n");
    try (Recording recording = Recordings.open(file, ReadOptions.DEFAULTS.withRateHz(100.0))) {
      assertThat(new EventChoice(table, List.of(), List.of()).in(recording))
          .map(Event::onsetSeconds)
          .containsExactly(2.0);
    }
  }

  @Test
  void whatMatchesNothingIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> new EventChoice(null, List.of("S1", "S9"), List.of()).in(MARKED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'S9'", "Stimulus/S  2");
    assertThatThrownBy(() -> new EventChoice(null, List.of("S1"), List.of("Oz")).in(MARKED))
        .hasMessageContainingAll("--event-channel", "C4, C3");
    assertThatThrownBy(() -> new EventChoice(null, List.of(), List.of("C3")))
        .hasMessageContaining("add --events or --event");
  }
}
