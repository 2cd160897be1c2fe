package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfTest {
  @TempDir Path folder;

  private Recording open(EdfFile file) throws IOException {
    return Recordings.open(file.write(folder.resolve("any name.REC")));
  }

  @ParameterizedTest
  @CsvSource({
    "uV,1,",
    "µV,1,",
    "ÂµV,1,",
    "Î¼V,1,",
    "mV,1000,",
    "nV,0.001,",
    ".V,1,garbled",
    "?V,1,garbled",
    "a.u.,1,missing",
    "'',1,missing"
  })
  void unitsBecomeMicrovolts(String unit, double microvolts, String warning) throws IOException {
    try (Recording recording = open(new EdfFile(2, 1).signal("Cz", unit, 4, i -> 10))) {
      assertThat(channel(recording, 0)[0]).isCloseTo(microvolts, withinPercentage(1e-4));
      assertThat(recording.info().channels().getFirst().unit()).isEqualTo("µV");
      assertThat(recording.warnings())
          .hasSize(warning == null ? 0 : 1)
          .allMatch(w -> w.contains(warning));
    }
  }

  @Test
  void eegAMillionTimesTooLargeIsReportedAndCanBeCorrected() throws IOException {
    Path file = new EdfFile(2, 1).signal("Cz", "V", 50, i -> 10 * i).write(folder.resolve("a.edf"));
    try (Recording wrong = Recordings.open(file);
        Recording right = Recordings.open(file, ReadOptions.DEFAULTS.withUnit("uV"))) {
      assertThat(wrong.warnings())
          .singleElement()
          .asString()
          .contains("implausibly large", "--unit");
      assertThat(right.warnings()).isEmpty();
      assertThat(channel(right, 0)[49]).isCloseTo(49, within(1e-4));
    }
  }

  @Test
  void onlyAConvertersRangeGivesRails() throws IOException {
    EdfFile file =
        new EdfFile(2, 1)
            .signal("C3", "uV", 2, i -> i == 0 ? 32767 : -32768)
            .signal("C4", "uV", 2, i -> 0)
            .signal(List.of("Cz", "", "uV", -38.5, 47.7, -32768, 32767, ""), 2, i -> 32767);
    try (Recording recording = open(file)) {
      Channel clipped = recording.info().channels().getFirst();
      assertThat(channel(recording, 0)).containsExactly(clipped.railHigh(), clipped.railLow());
      assertThat(recording.info().channels().getLast().railHigh()).isInfinite();
    }
  }

  @Test
  void prefilteringGivesPassBandAndMains() throws IOException {
    List<Object> fields = List.of("Cz", "", "uV", -100, 100, -100, 100, "HP:0.5Hz LP:70Hz N:50Hz");
    try (Recording recording = open(new EdfFile(2, 1).signal(fields, 200, i -> i % 50))) {
      assertThat(recording.passBand()).contains(new Band(0.5, 70));
      assertThat(recording.mainsHz()).hasValue(50);
    }
  }

  @Test
  void gapsStartSegmentsAndMarkersStayOnTheirSamples() throws IOException {
    EdfFile file =
        new EdfFile(2, 3)
            .signal("Cz", "uV", 100, i -> i)
            .annotated(
                "EDF+D",
                "+0.25||#+0.75~0.5|früh|too|",
                "+1.25||#+5|in the gap|",
                "+9||#+9.1|late|");
    try (Recording recording = open(file)) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 200L);
      assertThat(texts(recording)).containsExactly("früh", "too", "in the gap", "late");
      assertThat(samplesOf(recording)).containsExactly(50L, 50L, 200L, 210L);
      assertThat(recording.markers().getFirst().lengthSamples()).isEqualTo(50);
      assertThat(recording.startTime()).contains(LocalDateTime.parse("2004-03-02T05:06:07.25"));
    }
  }

  @Test
  void slowerEegIsInterpolatedWithoutImagesAndCodesAreHeld() throws IOException {
    EdfFile file =
        new EdfFile(2, 20)
            .signal("ECG", "uV", 500, i -> 0)
            .signal(
                "Cz",
                "uV",
                128,
                i -> (int) Math.round(10_000 * Math.sin(2 * Math.PI * 40 * i / 128)))
            .signal("Trigger", "", 2, i -> 10 * (i % 2));
    try (Recording recording = open(file)) {
      double[] eeg = channel(recording, 1);
      for (int i = 100; i < eeg.length - 100; i++) {
        assertThat(eeg[i]).isCloseTo(1000 * Math.sin(2 * Math.PI * 40 * i / 500), within(0.5));
      }
      assertThat(DoubleStream.of(channel(recording, 2)).map(Math::round).distinct())
          .containsExactly(0.0, 1.0);
    }
  }

  @Test
  void interpolationStopsAtAPause() throws IOException {
    EdfFile file =
        new EdfFile(2, 2)
            .signal("C3", "uV", 100, i -> 0)
            .signal("C4", "uV", 30, i -> i < 30 ? 0 : 10_000)
            .annotated("EDF+D", "+0||", "+7||");
    try (Recording recording = open(file)) {
      double[] slow = channel(recording, 1);
      assertThat(slow[99]).isCloseTo(0, within(1e-3));
      assertThat(slow[101]).isCloseTo(1000, within(1e-3));
    }
  }

  @Test
  void statusGivesTriggerCodesAndPauses() throws IOException {
    int[] words = {5, 5, 0x100005, 0, 7, 0x800007, 0x10000, 0xFFFF};
    List<Object> status =
        List.of(
            "Status", "Triggers and Status", "Boolean", -8388608, 8388607, -8388608, 8388607, "");
    EdfFile file = new EdfFile(3, 2).signal("A1", "uV", 4, i -> -i).signal("EXG1", "uV", 4, i -> 0);
    try (Recording recording = open(file.signal(status, 4, i -> words[i]))) {
      assertThat(texts(recording)).containsExactly("Status/7", "Status/65535");
      assertThat(samplesOf(recording)).containsExactly(4L, 7L);
      assertThat(recording.segmentStarts()).containsExactly(0L, 6L);
      assertThat(channel(recording, 0)[7]).isCloseTo(-0.7, within(1e-6));
      assertThat(recording.info().channels().stream().map(Channel::type))
          .containsExactly(ChannelType.EEG, ChannelType.OTHER, ChannelType.TRIGGER);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1,not closed", "5,truncated", "99999999,truncated"})
  void fileGivesTheRecordsItHolds(long claimed, String warning) throws IOException {
    try (Recording recording =
        open(new EdfFile(2, 3).signal("Cz", "uV", 10, i -> i).claiming(claimed))) {
      assertThat(recording.samples()).isEqualTo(30);
      assertThat(recording.warnings()).singleElement().asString().contains(warning);
    }
  }

  @Test
  void recordTooLargeToHoldIsReadInPieces() throws IOException {
    int length = 2_200_000;
    EdfFile file =
        new EdfFile(2, 1)
            .signal("C3", "uV", length, i -> 0)
            .signal("C4", "uV", length, i -> i % 1000);
    Path path = file.write(folder.resolve("one record.edf"));
    try (RandomAccessFile header = new RandomAccessFile(path.toFile(), "rw")) {
      header.seek(244);
      header.writeBytes("4400");
    }
    try (Recording recording = Recordings.open(path)) {
      float[] frame = new float[2];
      recording.seek(length - 1);
      assertThat(recording.read(frame, 1)).isOne();
      assertThat(frame).containsExactly(new float[] {0, 99.9f}, within(1e-4f));
      assertThat(recording.read(frame, 1)).isZero();
    }
  }
}
