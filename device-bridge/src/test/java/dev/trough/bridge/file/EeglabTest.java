package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EeglabTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void everyWayOfSavingGivesTheSameRecording(boolean asOneStruct, boolean compressed)
      throws IOException {
    try (Recording recording =
        Recordings.open(new EeglabFile().write(folder.resolve("a.set"), asOneStruct, compressed))) {
      assertIsTheSet(recording);
    }
  }

  @Test
  void renamedDataFileIsFound() throws IOException {
    EeglabFile set = new EeglabFile().withDataIn(folder.resolve("new.fdt"), "old.fdt");
    try (Recording recording = Recordings.open(set.write(folder.resolve("new.set"), true, true))) {
      assertIsTheSet(recording);
      assertThat(recording.warnings()).singleElement().asString().contains("old.fdt is missing");
    }
    Files.delete(folder.resolve("new.fdt"));
    assertRefused(folder.resolve("new.set"), "old.fdt", "missing");
  }

  @Test
  void epochsAreSegments() throws IOException {
    EeglabFile set = new EeglabFile().with("pnts", 2).with("trials", 3);
    try (Recording recording = Recordings.open(set.write(folder.resolve("a.set"), true, false))) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 2L, 4L);
    }
  }

  @Test
  void truncatedDataGivesWhatItHolds() throws IOException {
    Path set =
        new EeglabFile()
            .withDataIn(folder.resolve("a.fdt"), "a.fdt")
            .write(folder.resolve("a.set"), true, false);
    Inspect.truncate(folder.resolve("a.fdt"), 35);
    try (Recording recording = Recordings.open(set)) {
      assertThat(channel(recording, 1)).containsExactly(1, 11, 21, 31);
      assertThat(recording.warnings()).singleElement().asString().contains("4 of 6");
    }
  }

  @Test
  void dataOfAnotherShapeIsRefused() throws IOException {
    assertRefused(
        new EeglabFile().with("nbchan", 1).write(folder.resolve("a.set"), true, false),
        "6 samples",
        "12");
  }

  private static void assertIsTheSet(Recording recording) {
    assertThat(recording.info().rateHz()).isEqualTo(250.5);
    assertThat(recording.info().channels())
        .extracting(Channel::label, Channel::type)
        .containsExactly(tuple("Fpz", ChannelType.EEG), tuple("Öhr", ChannelType.EOG));
    assertThat(
            recording.info().channels().getFirst().position().millimetresTo(new Position(0, 85, 5)))
        .isZero();
    assertThat(channel(recording, 1)).containsExactly(1, 11, 21, 31, 41, 51);
    assertThat(texts(recording)).containsExactly("7", "boundary");
    assertThat(samplesOf(recording)).containsExactly(1L, 4L);
    assertThat(recording.segmentStarts()).containsExactly(0L, 4L);
  }
}
