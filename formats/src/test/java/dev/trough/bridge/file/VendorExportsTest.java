package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.eeg;
import static dev.trough.bridge.file.Inspect.marks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as devices write them: sensors beside the EEG, rows of unequal length, no header. */
class VendorExportsTest {
  private static final ReadOptions AT_250_HZ = ReadOptions.DEFAULTS.withRateHz(250.0);
  @TempDir Path folder;

  private Path csv(Export export, String heading) throws IOException {
    return export.write(folder.resolve("a.csv"), heading, ",");
  }

  private static void check(Path file, double rateHz, String eeg, String... marks) {
    check(file, ReadOptions.DEFAULTS, rateHz, eeg, marks);
  }

  private static void check(
      Path file, ReadOptions options, double rateHz, String eeg, String... marks) {
    try (Recording recording = Recordings.open(file, options)) {
      assertThat(eeg(recording)).isEqualTo(eeg);
      assertThat(marks(recording)).containsExactly(marks);
      assertThat(recording.info().rateHz()).isEqualTo(rateHz);
      assertThat(recording.samples()).isEqualTo(Export.ROWS);
      assertThat(recording.segmentStarts()).containsExactly(0L);
    }
  }

  private static String numbered(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(number -> "Ch" + number)
        .collect(Collectors.joining(" "));
  }

  @Test
  void mindMonitorWithEventRowsAndTimesOfArrival() throws IOException {
    LocalDateTime start = LocalDateTime.parse("2020-01-02T10:00:00.001");
    Export export =
        new Export()
            .column(row -> start.plusNanos(row / 12 * 46_875_000L).toString().replace('T', ' '))
            .held(2, 26, 1)
            .noise(3, 800, 15)
            .held(1, 5, 1)
            .constant(1, 90.0)
            .lineBefore(0, "2020-01-02 10:00:00.000,,,,,,,,,/muse/event/connected")
            .lineBefore(500, "2020-01-02 10:00:01.950,,,,,,,,,/muse/elements/blink")
            .lineBefore(501, "2020-01-02 10:00:01.950,,,,,,,,,/muse/elements/blink");
    check(
        csv(
            export,
            "TimeStamp,Delta_TP9,Alpha_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,Gyro_X,HSI_TP9,Battery,Elements"),
        256,
        "RAW_TP9 RAW_AF7",
        "0 /muse/event/connected",
        "500 /muse/elements/blink",
        "501 /muse/elements/blink");
  }

  @Test
  void emotivOfBothGenerations() throws IOException {
    check(
        csv(
            new Export().counter(129).eeg(2).wholeNoise(1, 500, 200).marker(5, 0).constant(4),
            "title:t, sampling:128, labels:COUNTER AF3 T7 RAW_CQ MARKER CQ_AF3, chan:6,"
                + " units:emotiv"),
        128,
        "AF3 T7",
        "700 5");
    check(
        csv(
            new Export()
                .unixSeconds(128.1)
                .counter(128)
                .eeg(2)
                .marker(1, "")
                .marker(22, "")
                .columns(2, row -> row % 16 == 0 ? row / 7.0 : ""),
            "title:t, start timestamp:1700000000.0, sampling rate:eeg_128;mot_32;pow_8,"
                + " samples:800\n"
                + "Timestamp,EEG.Counter,EEG.AF3,EEG.T7,MarkerIndex,MarkerValueInt,MOT.Q0,POW.AF3.Theta"),
        128,
        "EEG.AF3 EEG.T7",
        "700 22");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 2, 12})
  void unicornWithAndWithoutItsHeader(double gyroscope) throws IOException {
    Export export =
        new Export()
            .noise(8, 250_000, 15)
            .noise(3, 0.5, 0.01)
            .noise(3, 0, gyroscope)
            .constant(93.333)
            .counter(Integer.MAX_VALUE)
            .constant(1);
    check(csv(export, ""), AT_250_HZ, 250, numbered(1, 8));
    String names = numbered(1, 8).replace(" ", ",").replace("Ch", "EEG ");
    check(
        csv(
            export,
            names
                + ",AccX,AccY,AccZ,Gyroscope X,GyrY,GyrZ,Battery Level,Counter,Validation"
                + " Indicator"),
        AT_250_HZ,
        250,
        names.replace(',', ' '));
  }

  @Test
  void brainFlowCytonKeepsItsDeadElectrodesAndShowsItsBoard() throws IOException {
    Export export =
        new Export()
            .counter(256)
            .constant(0.0)
            .eeg(5)
            .constant(-187_500.0224, 0.0)
            .held(3, 10, 1)
            .constant(192.0)
            .columns(6, row -> row % 170 == 0 ? 255 : 0)
            .wholeNoise(3, 500, 15)
            .unixSeconds(250)
            .marker(3.0, 0.0);
    Path file = export.write(folder.resolve("BrainFlow-RAW.csv"), "", "\t");
    check(file, 250, numbered(2, 9), "700 3");
    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.polarity()).isEqualTo(KnownPolarity.SUSPECT);
    }
  }

  @Test
  void brainFlowOfOtherBoards() throws IOException {
    check(
        csv(new Export().counter(65_536).eeg(5).unixSeconds(256).marker(1, 0), ""),
        256,
        numbered(2, 5),
        "700 1");
    Export brainBit = new Export().counter(2048).eeg(4).constant(0, 0, 0, 0, 87).unixSeconds(250);
    check(csv(brainBit.marker(2, 0), "0,1,2,3,4,5,6,7,8,9,10,11"), 250, "1 2 3 4", "700 2");
  }

  @Test
  void neurosityWithAnEmptyMarkerColumnBeforeItsMilliseconds() throws IOException {
    Export export = new Export().counter(32).noise(8, 0, 30).marker("blink", "").unixMillis(256);
    check(csv(export, ""), 256, numbered(2, 9), "700 blink");
  }

  @Test
  void neuroelectricsInNanovoltsWithItsInfoFile() throws IOException {
    Files.writeString(
        folder.resolve("a.info"),
        "EEG montage:\n\tChannel 1: Fz\n\tChannel 2: Oz\nAccelerometer data: ON\n");
    Export export =
        new Export().wholeNoise(2, 7e6, 2e4).wholeNoise(3, 5000, 40).marker(9, 0).unixMillis(500);
    Path file = export.write(folder.resolve("a.easy"), "", "\t");
    check(file, 500, "Fz Oz", "700 9");
    try (Recording recording = Recordings.open(file)) {
      assertThat(channel(recording, 0)[0]).isCloseTo(7000, within(100.0));
    }
  }

  @Test
  void neuroSkyCognionicsAndOpenVibe() throws IOException {
    check(
        csv(
            new Export().unixMillis(512).constant(0).wholeNoise(1, 0, 60).wholeNoise(5, 50, 20),
            "timestampMs,poorSignal,eegRawValue,attention,meditation,delta,theta,lowAlpha"),
        512,
        "eegRawValue");
    check(
        csv(
            new Export().eeg(7).counter(128).marker(8, 0),
            "F7,Fp1,A2,ExG 1,ACC21,ACC22,ACC23,Packet Counter,TRIGGER"),
        AT_250_HZ,
        250,
        "F7 Fp1 A2",
        "700 8");
    check(
        csv(
            new Export()
                .column(row -> row / 512.0)
                .column(row -> row / 32)
                .eeg(2)
                .marker(32_769, "")
                .marker(1.3672, "")
                .marker(2, ""),
            "Time:512Hz,Epoch,Channel 1,Channel 2,Event Id,Event Date,Event Duration"),
        512,
        "Channel 1 Channel 2",
        "700 32769");
  }

  @ParameterizedTest
  @CsvSource({
    "'C3,C4',     ,  7,    5", "'C3,C4',     ,  7,    700", "'C3,C4',    ,   stop, 100",
    "'C3,C4',     ,  stop, 799", "'C3,C4,',   '', 7,    700", "'C3,C4,',  '', stop, 700",
    "'C3,C4',    0,  7,    700", "'C3,C4',    '', stop, 0", "'',          ,   7,    700",
    "'',          ,  stop, 100", "'',         0,  7,    700", "'',        '', 7,    700",
    "'C3,C4',     ,  7,    0"
  })
  void markerColumnWithoutANameMayStartAnywhere(
      String header, @Nullable String rest, String code, int at) throws IOException {
    String labels = header.isEmpty() ? "Ch1 Ch2" : "C3 C4";
    for (Export export : List.of(new Export().eeg(2), new Export().wholeNoise(2, 500, 40))) {
      export.column(row -> row == at ? code : rest);
      check(csv(export, header), AT_250_HZ, 250, labels, at + " " + code);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 100, 200, 400})
  void markerColumnThatStartsLateMayThenFillEveryRow(int from) throws IOException {
    for (String header : List.of("C3,C4", "")) {
      Export export =
          new Export().wholeNoise(2, 500, 40).column(row -> row < from ? null : row == 700 ? 7 : 0);
      check(csv(export, header), AT_250_HZ, 250, header.isEmpty() ? "Ch1 Ch2" : "C3 C4", "700 7");
    }
  }

  @ParameterizedTest
  @CsvSource({"0,10", "3,10", "1,2", "500,10"})
  void sensorInSomeRowsOnlyAndAFooter(int first, int every) throws IOException {
    Export export =
        new Export()
            .counter(256)
            .eeg(6)
            .columns(
                3, row -> row >= first && (row - first) % every == 0 ? row / 999.0 + 0.01 : null)
            .lineBefore(Export.ROWS, "%STOP AT\n0001D4C0\nTotal samples,800\n00000131");
    check(csv(export, "%START"), AT_250_HZ, 250, numbered(2, 7));
  }

  @Test
  void cytonCardLogIsOpenBciWhateverStampsItHas() throws IOException {
    Export export =
        new Export()
            .counter(256)
            .eeg(8)
            .columns(3, row -> row % 10 == 0 ? 0.5 : null)
            .lineBefore(Export.ROWS, "%STOP AT\n0001D4C0\n%Over:\n00000000");
    try (Recording recording = Recordings.open(csv(export, "%START AT\n00001270"), AT_250_HZ)) {
      assertThat(recording.info().channelCount()).isEqualTo(8);
      assertThat(recording.samples()).isEqualTo(Export.ROWS);
      assertThat(recording.polarity()).isEqualTo(KnownPolarity.SUSPECT);
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void rowOfZerosInPlaceOfNamesIsNoSample() throws IOException {
    Export export = new Export().counter(256).eeg(4).unixMillis(200).marker(4, 0);
    check(csv(export, "0,0,0,0,0,0,0"), 200, numbered(2, 5), "700 4");
    check(
        csv(
            export.constant("10:00:00.000"),
            "%OpenBCI Raw EEG Data\n"
                + "%Sample Rate = 200 Hz\n"
                + "%Number of channels = 4\n"
                + "0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0"),
        200,
        "EXG Channel 0 EXG Channel 1 EXG Channel 2 EXG Channel 3",
        "700 4");
  }

  @Test
  void rowCutShortKeepsItsPlaceAndTextBetweenRowsIsAMarker() throws IOException {
    Export export =
        new Export()
            .eeg(3)
            .column(row -> row == 600 ? null : row % 97 / 3.0)
            .lineBefore(450, "eyes closed");
    Path file = csv(export, "C3,C4,O1,O2");
    check(file, AT_250_HZ, 250, "C3 C4 O1 O2", "450 eyes closed");
    try (Recording recording = Recordings.open(file, AT_250_HZ)) {
      assertThat(channel(recording, 3)[600]).isNaN();
      assertThat(recording.warnings())
          .anyMatch(line -> line.matches("rows that lack.*line 603 on"));
    }
  }

  @Test
  void rowOfTotalsIsAFooterAndAWordAmongASensorsNumbersIsRefused() throws IOException {
    Export export = new Export().unixSeconds(250).eeg(2).lineBefore(Export.ROWS, "Total,1.5,2.5");
    check(csv(export, "time,Cz,Battery"), 250, "Cz");
    assertRefused(
        csv(export.lineBefore(9, "1700000000.034,1.5,low"), "time,Cz,Battery"), "line 11", "'low'");
  }

  @Test
  void straySeparatorIsNotTakenForAMarker() throws IOException {
    Export export = new Export().eeg(2).lineBefore(600, "4200,5,4201.25");
    assertRefused(csv(export, "C3,C4"), AT_250_HZ, "line 602", "more than 2 cells");
  }

  @Test
  void namelessTimesGiveTheRateAndBracketsHoldALabel() throws IOException {
    check(csv(new Export().column(row -> row / 200.0).eeg(2), ""), 200, "Ch2 Ch3");
    LocalTime noon = LocalTime.parse("12:00:00.001");
    check(
        csv(new Export().column(row -> noon.plusNanos(row * 4_000_000L)).eeg(2), ""),
        250,
        "Ch1 Ch2");
    check(csv(new Export().eeg(1), "[CZ-A1]"), AT_250_HZ, 250, "CZ-A1");
  }
}
