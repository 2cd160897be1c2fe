package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Band;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EgiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7})
  void everyVersionOfSimpleBinaryIsRead(int version) throws IOException {
    try (Recording recording = Recordings.open(EgiFiles.raw(folder.resolve("a.raw"), version))) {
      boolean segmented = version % 2 == 1;
      assertThat(channel(recording, 1))
          .hasSize(segmented ? 8 : 4)
          .startsWith(1, 11, 21, 31)
          .endsWith(segmented ? 71 : 31);
      assertThat(samplesOf(recording)).isEqualTo(segmented ? List.of(1L, 5L) : List.of(1L));
      assertThat(recording.segmentStarts()).isEqualTo(segmented ? List.of(0L, 4L) : List.of(0L));
      assertThat(texts(recording)).containsOnly("DIN1");
      assertThat(recording.startTime()).contains(LocalDateTime.parse("2020-01-02T03:04:05.006"));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000, 1_000_000})
  void mffEventAfterAPauseStaysOnItsSample(long ticksPerMillisecond) throws IOException {
    try (Recording recording =
        Recordings.open(EgiFiles.mff(folder.resolve("a.mff"), ticksPerMillisecond))) {
      assertThat(channel(recording, 1))
          .containsExactly(
              IntStream.range(0, 15).mapToDouble(sample -> 2 * (10 * sample + 1)).toArray());
      assertThat(recording.segmentStarts()).containsExactly(0L, 10L);
      assertThat(recording.markers()).containsExactly(Marker.at(12, "", "stim"));
    }
  }

  @Test
  void truncatedMffGivesItsWholeBlocks() throws IOException {
    Path mff = EgiFiles.mff(folder.resolve("a.mff"), 1000);
    Inspect.truncate(mff.resolve("signal1.bin"), 150);
    try (Recording recording = Recordings.open(mff)) {
      assertThat(recording.samples()).isEqualTo(10);
      assertThat(recording.warnings()).anyMatch(warning -> warning.contains("truncated"));
    }
  }

  @Test
  void externalEntityIsNeverRead() throws IOException {
    Path mff = EgiFiles.mff(folder.resolve("a.mff"), 1000);
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String events = Files.readString(mff.resolve("Events_DIN.xml")).replace("stim", "&other;");
    Files.writeString(
        mff.resolve("Events_DIN.xml"),
        "<!DOCTYPE eventTrack [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>" + events);
    assertRefused(mff, "Events_DIN.xml", "DOCTYPE");
  }

  @Test
  void mffFiltersGiveThePassBandAndTheMains() throws IOException {
    Path mff = EgiFiles.mff(folder.resolve("a.mff"), 1000);
    String filter = "<filter><type>%s</type><cutoffFrequency>%s</cutoffFrequency></filter>";
    Files.writeString(
        mff.resolve("info1.xml"),
        "<dataInfo><filters>"
            + filter.formatted("highpass", 0.3)
            + filter.formatted("lowpass", 70)
            + filter.formatted("notch", 60)
            + "</filters></dataInfo>");
    try (Recording recording = Recordings.open(mff)) {
      assertThat(recording.passBand()).contains(new Band(0.3, 70));
      assertThat(recording.mainsHz()).hasValue(60);
    }
  }

  @Test
  void thePassBandAndTheStartSurviveAsEdf() throws IOException {
    Path mff = EgiFiles.mff(folder.resolve("a.mff"), 1000);
    Files.writeString(
        mff.resolve("info1.xml"),
        "<dataInfo><filters><filter><type>lowpass</type><cutoffFrequency>70.5</cutoffFrequency></filter></filters></dataInfo>");
    Path edf = folder.resolve("a.edf");
    try (Recording recording = Recordings.open(mff)) {
      OutputFormat.EDF.write(recording, Destination.of(edf, false), frames -> {});
    }
    try (Recording recording = Recordings.open(edf)) {
      assertThat(recording.passBand()).contains(new Band(0, 70.5));
      assertThat(recording.startTime().orElseThrow()).hasToString("2020-01-02T03:04:05");
    }
  }
}
