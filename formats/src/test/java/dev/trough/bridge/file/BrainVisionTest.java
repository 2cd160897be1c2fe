package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.frames;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionTest {
  private static final float[] ONE_TO_SIX = {1, 2, 3, 4, 5, 6};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "INT_16,NO,MULTIPLEXED",
    "INT_16,YES,VECTORIZED",
    "UINT_16,NO,MULTIPLEXED",
    "INT_32,NO,VECTORIZED",
    "IEEE_FLOAT_32,NO,VECTORIZED",
    "IEEE_FLOAT_32,NO,multiplexed"
  })
  void binaryLayoutsGiveTheSameSignal(String format, String bigEndian, String orientation)
      throws IOException {
    ByteBuffer data = ByteBuffer.allocate(64).position(3);
    data.order(bigEndian.equals("YES") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int value :
        orientation.equals("VECTORIZED")
            ? List.of(2, 6, 10, 4, 8, 12)
            : List.of(2, 4, 6, 8, 10, 12)) {
      switch (format) {
        case "INT_32" -> data.putInt(value);
        case "IEEE_FLOAT_32" -> data.putFloat(value);
        default -> data.putShort((short) value);
      }
    }
    String settings =
        "DataOrientation=%s\n[Binary Infos]\nBinaryFormat=%s\nUseBigEndianOrder=%s\nDataOffset=3\nTrailerSize=9"
            .formatted(orientation, format, bigEndian);
    assertOneToSix(
        BrainVisionFile.write(folder, settings, Arrays.copyOf(data.array(), data.position() + 9)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MULTIPLEXED | . | 1 | 0 | Cz Pz/2 4/6.0 8/1e1 12/",
        "MULTIPLEXED | . | 0 | 1 | 0,2,4/1,6,8/2,10,12",
        "MULTIPLEXED | , | 0 | 0 | 2,0 4,0/6,0 8,0/10,0 12,0/",
        "VECTORIZED  | . | 0 | 1 | Cz  2 6 10/Pz  4 8 12/"
      })
  void textLayoutsGiveTheSameSignal(
      String orientation, String decimal, int lines, int columns, String text) throws IOException {
    assertOneToSix(
        ascii(
            orientation,
            "DecimalSymbol=%s\nSkipLines=%s\nSkipColumns=%s".formatted(decimal, lines, columns),
            text));
  }

  @Test
  void faultInTextDataIsForgivenOnlyAtTheEnd() throws IOException {
    assertRefused(ascii("MULTIPLEXED", "", "2 4/6/10 12/"), "line 2", "1 values, not 2");
    assertRefused(ascii("MULTIPLEXED", "", "2 4/6 x/10 12/"), "line 2");
    try (Recording recording = Recordings.open(ascii("MULTIPLEXED", "", "2 4/6 8/10 -"))) {
      assertThat(frames(recording)).containsExactly(1, 2, 3, 4);
      assertThat(recording.warnings()).singleElement().asString().contains("truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void anyEncodingGivesTheSameText(String encoding) throws IOException {
    Path header = BrainVisionFile.plain(folder);
    for (Path file : List.of(header, folder.resolve("a.vmrk"))) {
      Files.writeString(file, Files.readString(file), Charset.forName(encoding));
    }
    try (Recording recording = Recordings.open(header)) {
      assertThat(recording.info().labels()).containsExactly("Cz", "Öhr");
      assertThat(recording.markers().get(1)).isEqualTo(new Marker(1, 1, "Stimulus", "S  1,ü", 1));
      assertThat(recording.segmentStarts()).containsExactly(0L, 2L);
      assertThat(recording.startTime()).contains(LocalDateTime.parse("2020-01-02T03:04:05.060708"));
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void statedCodePageIsUsed() throws IOException {
    Path header = BrainVisionFile.plain(folder);
    String text =
        Files.readString(header)
            .replace("Öhr", "Ухо")
            .replace("DataFile", "Codepage=1251\nDataFile");
    try (Recording recording =
        Recordings.open(Files.writeString(header, text, Charset.forName("windows-1251")))) {
      assertThat(recording.info().labels()).containsExactly("Cz", "Ухо");
    }
  }

  @Test
  void markerFileMayLackItsFirstLineOrBeMissing() throws IOException {
    Path header = BrainVisionFile.plain(folder);
    Files.writeString(
        folder.resolve("a.vmrk"), "[Marker Infos]\nMk1=Stimulus,S1,2,1,0\nMk2=Stimulus,S2,1");
    try (Recording recording = Recordings.open(header)) {
      assertThat(texts(recording)).containsExactly("Stimulus/S1");
      assertThat(recording.warnings()).singleElement().asString().contains("unreadable markers");
    }
    Files.delete(folder.resolve("a.vmrk"));
    try (Recording recording = Recordings.open(header)) {
      assertThat(frames(recording)).containsExactly(ONE_TO_SIX);
      assertThat(recording.warnings()).singleElement().asString().contains("a.vmrk is missing");
    }
  }

  @Test
  void renamedFilesAreFoundFromAnyOfThem() throws IOException {
    BrainVisionFile.plain(folder);
    for (String extension : List.of("vhdr", "vmrk", "eeg")) {
      Files.move(
          folder.resolve("a." + extension),
          folder.resolve("B." + extension.toUpperCase(Locale.ROOT)));
    }
    try (Recording recording = Recordings.open(folder.resolve("B.EEG"))) {
      assertThat(frames(recording)).containsExactly(ONE_TO_SIX);
      assertThat(recording.markers()).hasSize(3);
      assertThat(recording.warnings())
          .anyMatch(warning -> warning.contains("B.EEG is used instead"));
    }
  }

  @Test
  void truncatedVectorizedDataKeepsItsChannelsApart() throws IOException {
    byte[] data = {2, 0, 6, 0, 10, 0, 4, 0};
    try (Recording recording =
        Recordings.open(
            BrainVisionFile.write(folder, "DataOrientation=VECTORIZED\nDataPoints=3", data))) {
      assertThat(frames(recording)).containsExactly(1, 2, 3, Float.NaN, 5, Float.NaN);
      assertThat(recording.warnings()).singleElement().asString().contains("truncated", "Öhr");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NumberOfChannels=2,NumberOfChannels=2000000000,2000000000 channels",
    "NumberOfChannels=2,NumberOfChannels=3,Ch3",
    "SamplingInterval=2000,SamplingInterval=0,sample rate",
    "SamplingInterval=2000,SamplingInterval=fast,fast",
    "INT_16,INT_12,INT_12",
    "MarkerFile=a.vmrk,DataType=FREQUENCYDOMAIN,FREQUENCYDOMAIN"
  })
  void wrongHeaderIsRefusedByItsCause(String right, String wrong, String cause) throws IOException {
    Path header = BrainVisionFile.plain(folder);
    BrainVisionFile.edit(header, right, wrong);
    assertRefused(header, cause);
  }

  private Path ascii(String orientation, String settings, String text) throws IOException {
    return BrainVisionFile.write(
        folder,
        "DataFormat=ASCII\nDataOrientation=" + orientation + "\n[ASCII Infos]\n" + settings,
        text.replace("/", "\r\n").getBytes(StandardCharsets.US_ASCII));
  }

  private static void assertOneToSix(Path header) {
    try (Recording recording = Recordings.open(header)) {
      assertThat(frames(recording)).containsExactly(ONE_TO_SIX);
      assertThat(recording.info().rateHz()).isEqualTo(500);
      assertThat(recording.warnings()).isEmpty();
    }
  }
}
