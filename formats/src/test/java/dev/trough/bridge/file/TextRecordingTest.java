package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.frames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextRecordingTest {
  private static final ReadOptions AT_250_HZ = ReadOptions.DEFAULTS.withRateHz(250.0);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  private Path timed(String header, int rows, IntFunction<String> timeOf) throws IOException {
    return file(
        IntStream.range(0, rows)
            .mapToObj(i -> timeOf.apply(i) + "," + i % 7)
            .collect(Collectors.joining("\n", header + ",Cz\n", "\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cz,Öhr\n1.5,-2\n1234.25,4\n",
        "Cz;Öhr\r\n1,5;-2\r\n1234,25;4",
        "Cz\tÖhr\t\r1,5\t−2\t\r1.234,25\t4\t\r",
        "  Cz   Öhr\n  1.5  -2e0\n  1234.25   +4\n",
        "\uFEFF\"Cz\",\"Öhr\"\n\"1,5\",\"-2\"\n\"1234,25\",\"4\"\n",
        "sep=;\nCz;Öhr\n1.5;-2\n1,234.25;4\n",
        "Export of subject 7,\nDate,2024-01-02\n,\nCz,Öhr\n\n1.5,-2\n1234.25,4\n,\n",
        "# Cz,Öhr\n1.5,-2\n1234.25,4\n",
        ",Cz,Öhr\n0,1.5,-2\n1,1234.25,4\n",
        "\"Cz\" \"Öhr\"\n\"1\" 1.5 -2\n\"2\" 1234.25 4\n",
        "Cz (mV),Öhr [uV]\n0.0015,-2\n1.23425,4\n",
        "Cz,Öhr\nmV,µV\n0.0015,-2\n1.23425,4\n",
        "Sample|Cz|Öhr|Subject\n1|1.5|-2|Ann\n2|1234.25|4|Ann\n"
      })
  void everyWayOfSavingGivesTheSameSignal(String text) throws IOException {
    try (Recording recording = Recordings.open(file(text), AT_250_HZ)) {
      assertThat(recording.info().labels()).containsExactly("Cz", "Öhr");
      assertThat(frames(recording))
          .containsExactly(new float[] {1.5f, -2, 1234.25f, 4}, within(1e-3f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE", "UTF-16", "X-UTF-32LE-BOM"})
  void encodingIsWorkedOut(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.txt"), "Öhr [µV]\n1,5\n-2,25\n", Charset.forName(encoding));
    try (Recording recording = Recordings.open(file, AT_250_HZ)) {
      assertThat(recording.info().labels()).containsExactly("Öhr");
      assertThat(frames(recording)).containsExactly(1.5f, -2.25f);
    }
  }

  @Test
  void unstatedCodePageOfAnotherScriptIsReported() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "Ухо [uV]\n1\n5\n", Charset.forName("windows-1251"));
    try (Recording recording = Recordings.open(file, AT_250_HZ)) {
      assertThat(recording.warnings()).singleElement().asString().contains("garbled", "UTF-8");
    }
  }

  @Test
  void tableWithoutHeaderKeepsItsFirstRowAndMissingCellsAreNan() throws IOException {
    try (Recording recording = Recordings.open(file("1,2\n3,\nNaN,6\n7,8\n"), AT_250_HZ)) {
      assertThat(recording.info().labels()).containsExactly("Ch1", "Ch2");
      assertThat(frames(recording)).containsExactly(1, 2, 3, Float.NaN, Float.NaN, 6, 7, 8);
      assertThat(recording.warnings()).anyMatch(warning -> warning.endsWith("NaN: 2"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "time,%.3f,1,256",
    "Time (ms),%.2f,1000,512",
    "time_s,%.9f,1,999.412",
    "timestamp,%.4f,1,160"
  })
  void rateComesFromTheTimeColumn(String name, String format, int perSecond, double rateHz)
      throws IOException {
    try (Recording recording =
        Recordings.open(
            timed(
                name,
                2000,
                i -> String.format(Locale.ROOT, format, perSecond * (9 + i / rateHz))))) {
      assertThat(recording.info().rateHz()).isCloseTo(rateHz, within(1e-5));
      assertThat(recording.info().labels()).containsExactly("Cz");
      assertThat(recording.segmentStarts()).containsExactly(0L);
    }
  }

  @Test
  void timeOfDayRunsPastMidnight() throws IOException {
    LocalDateTime start = LocalDateTime.parse("2024-01-01T23:59:59.001");
    try (Recording recording =
        Recordings.open(timed("TimeStamp", 600, i -> start.plusNanos(4_000_000L * i).toString()))) {
      assertThat(recording.info().rateHz()).isEqualTo(250);
      assertThat(recording.segmentStarts()).containsExactly(0L);
    }
  }

  @Test
  void jumpsInTimeStartSegments() throws IOException {
    IntFunction<String> timeOf = i -> Double.toString((i % 200 + (i >= 450 ? 3 : 0)) / 250.0);
    try (Recording recording = Recordings.open(timed("time", 600, timeOf))) {
      assertThat(recording.info().rateHz()).isEqualTo(250);
      assertThat(recording.segmentStarts()).containsExactly(0L, 200L, 400L, 450L);
    }
  }

  @Test
  void titleGivesTheRateAndEventColumnsGiveMarkers() throws IOException {
    try (Recording recording =
        Recordings.open(
            file(
                "Sampling rate: 0.5 kHz\n"
                    + "Cz,ECG,Trigger,Event\n"
                    + "1,2,0,\n"
                    + "3,4,7,\n"
                    + "5,6,7,\"eyes, shut\"\n"))) {
      assertThat(recording.info().rateHz()).isEqualTo(500);
      assertThat(recording.info().channels().stream().map(Channel::type))
          .containsExactly(ChannelType.EEG, ChannelType.ECG, ChannelType.TRIGGER);
      assertThat(recording.markers())
          .containsExactly(Marker.at(1, "", "7"), Marker.at(2, "", "eyes, shut"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Rate,500\n1,2\n3,4\n5,6\n", "Rate,500\n1,2,3\n4,5,6\n"})
  void settingAboveBareNumbersIsNoHeader(String text) throws IOException {
    try (Recording recording = Recordings.open(file(text))) {
      assertThat(recording.info().rateHz()).isEqualTo(500);
      assertThat(frames(recording)).containsExactly(1, 2, 3, 4, 5, 6);
    }
  }

  @Test
  void doubtIsRefusedByItsCause() throws IOException {
    assertRefused(file("Cz,Pz\n1,2\n"), "--input-rate");
    assertRefused(
        timed("Time", 50, i -> Integer.toString(4 * i)), "seconds or milliseconds", "--input-rate");
    assertRefused(file("Cz;Pz\n1.234;2,345\n"), AT_250_HZ, "'2,345' is ambiguous");
    assertRefused(file("Cz,Pz\n1,2\n3,x\n5,6\n7,8\n"), AT_250_HZ, "line 3", "'x'");
    assertRefused(file("Cz,Pz\n1,2\n3\n5,6\n7,8\n"), AT_250_HZ, "line 3", "1 cells");
    assertRefused(file("Dear reader,\nthis is a letter.\n"), "not in a known format");
    assertRefused(file("Cz,Pz\n#DIV/0!,2\n3,4\n5,6\n7,8\n"), AT_250_HZ, "line 2", "#DIV/0!");
    assertRefused(timed("time", 50, i -> i == 9 ? "" : "0." + (100 + i)), "line 11", "time");
    assertRefused(file("Cz,Pz\n3,5,2,5\n4,5,1,25\n"), AT_250_HZ, "2 names for 4 columns");
    assertRefused(file(""), "empty");
  }

  @ParameterizedTest
  @CsvSource({"4,3", "8,0", "8,4", "16,3"})
  void openBciChannelsAreToldFromAuxiliaryValues(int channels, int auxiliary) throws IOException {
    String values =
        ", 12.5".repeat(channels) + ", 0.0".repeat(auxiliary) + ", 12:00:53.329, 1557936053329\n";
    String rows =
        IntStream.of(0, 1, 2, 3, 4, 40, 41)
            .mapToObj(count -> count + values)
            .collect(Collectors.joining());
    try (Recording recording =
        Recordings.open(file("%OpenBCI Raw EEG Data\n%Sample Rate = 200.0 Hz\n" + rows))) {
      assertThat(recording.info().rateHz()).isEqualTo(200);
      assertThat(frames(recording)).hasSize(7 * channels).containsOnly(12.5f);
      assertThat(recording.segmentStarts()).containsExactly(0L, 5L);
      assertThat(recording.warnings()).singleElement().asString().contains("lost samples", "35");
    }
  }
}
