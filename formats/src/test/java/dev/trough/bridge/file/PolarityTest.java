package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.frames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SharedData;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.PolarityCorrection;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolarityTest {
  private static final ReadOptions INVERTED = ReadOptions.DEFAULTS.withPolarity(Polarity.INVERTED);
  private static final SignalInfo ONE_ELECTRODE = new SignalInfo(List.of(Channel.eeg("Oz")), 250);

  @TempDir Path folder;

  @Test
  void onlyVoltagesTurnOverAndTheirRailsWithThem() throws IOException {
    Path file =
        write(
            List.of(
                Channel.eeg("Oz").withRails(-100, 300),
                Channel.of("EXG1", ChannelType.OTHER, Channel.MICROVOLTS),
                Channel.of("Status", ChannelType.TRIGGER, Channel.MICROVOLTS),
                Channel.of("Temp", ChannelType.OTHER, "C")),
            300,
            2,
            3,
            4,
            0,
            Float.NaN,
            7,
            8);

    try (Recording recording = Recordings.open(file, INVERTED)) {
      assertThat(Arrays.toString(frames(recording)))
          .isEqualTo("[-300.0, -2.0, 3.0, 4.0, 0.0, NaN, 7.0, 8.0]");
      assertThat(recording.info().channels().getFirst())
          .extracting(Channel::railLow, Channel::railHigh)
          .containsExactly(-300f, 100f);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNKNOWN,             ,         5,  UNKNOWN,",
    "UNKNOWN,             NORMAL,   5,  NORMAL,",
    "UNKNOWN,             INVERTED, -5, CORRECTED,",
    "SUSPECT,             ,         5,  SUSPECT,   upside down",
    "SUSPECT,             NORMAL,   5,  NORMAL,",
    "SUSPECT,             INVERTED, -5, CORRECTED,",
    "NORMAL,              ,         5,  NORMAL,",
    "NORMAL,              NORMAL,   5,  NORMAL,",
    "NORMAL,              INVERTED, -5, CORRECTED, all the same",
    "CORRECTED_BY_DRIVER, ,         5,  CORRECTED,",
    "CORRECTED_BY_DRIVER, NORMAL,   5,  CORRECTED,",
    "CORRECTED_BY_DRIVER, INVERTED, -5, NORMAL,    driver already",
    "CORRECTED,           ,         5,  CORRECTED,",
    "CORRECTED,           NORMAL,   5,  CORRECTED,",
    "CORRECTED,           INVERTED, 5,  CORRECTED, not applied again"
  })
  void theUsersWordMeetsWhatIsKnown(
      KnownPolarity known, Polarity stated, float value, KnownPolarity result, String warning) {
    PolarityCorrection correction = new PolarityCorrection(ONE_ELECTRODE, known, stated);
    float[] frame = {5};

    correction.apply(frame);

    assertThat(frame).containsExactly(value);
    assertThat(correction.result()).isEqualTo(result);
    if (warning == null) {
      assertThat(correction.warning()).isEmpty();
    } else {
      assertThat(correction.warning()).get().asString().contains(warning);
    }
  }

  @Test
  void turningAFrameOverAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    var correction =
        new PolarityCorrection(ONE_ELECTRODE, KnownPolarity.UNKNOWN, Polarity.INVERTED);
    float[] frame = {5};
    long leastBytes = Long.MAX_VALUE;

    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int turn = 0; turn < 1001; turn++) {
        correction.apply(frame);
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(leastBytes).isZero();
    assertThat(frame).containsExactly(-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vhdr", "edf", "bdf"})
  void aHeaderKeepsDoubtAndCertaintyAndPreventsASecondTurn(String extension) throws IOException {
    Path gui = openBciText();
    ReadOptions normal = ReadOptions.DEFAULTS.withPolarity(Polarity.NORMAL);
    Path untold = convert(gui, ReadOptions.DEFAULTS, "untold." + extension);
    Path once = convert(untold, INVERTED, "once." + extension);

    assertHolds(untold, KnownPolarity.SUSPECT, 11);
    assertHolds(convert(gui, normal, "normal." + extension), KnownPolarity.NORMAL, 11);
    assertHolds(once, KnownPolarity.CORRECTED, -11);
    assertHolds(convert(once, INVERTED, "twice." + extension), KnownPolarity.CORRECTED, -11);
    try (Recording again = Recordings.open(once, INVERTED)) {
      assertThat(again.warnings()).singleElement().asString().contains("not applied again");
    }
  }

  @Test
  void aTableSaysThatItCannotKeepThePolarity() throws IOException {
    Path table = folder.resolve("out.tsv");
    try (Recording recording = Recordings.open(openBciText(), INVERTED)) {
      assertThat(OutputFormat.TSV.write(recording, Destination.of(table, false), done -> {}))
          .singleElement()
          .asString()
          .contains("polarity");
    }
  }

  @Test
  void aResultWithoutVoltagesIsNotCalledCorrected() throws IOException {
    Path mss = write(List.of(Channel.of("Oz", ChannelType.EEG, "µV²")), 1, 2);

    try (Recording recording = Recordings.open(mss, INVERTED)) {
      assertThat(frames(recording)).containsExactly(1, 2);
      assertThat(recording.polarity()).isEqualTo(KnownPolarity.UNKNOWN);
      assertThat(recording.warnings()).singleElement().asString().contains("no voltages");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cyton:/dev/ttyUSB0?gain=8, 562500, SUSPECT",
    "CYTON-DAISY:COM3,          500,    SUSPECT",
    "sim:cyton,                 187500, SUSPECT",
    "file:gui.txt,              187500, SUSPECT",
    "sim:rda?play=gui.txt,      187500, SUSPECT",
    "file:cyton.edf,            500,    UNKNOWN",
    "rda://cyton,               187500, UNKNOWN",
    ",                          375000, SUSPECT",
    ",                          312500, UNKNOWN",
    "broken\"json,              187500, SUSPECT"
  })
  void aRecordingFromBeforeTheNoteIsJudgedByItsSourceOrElseItsRails(
      String source, float rail, KnownPolarity expected) throws IOException {
    Path file = write(List.of(Channel.eeg("Oz").withRails(-rail, rail)), 11, 12);
    if (source != null) {
      Files.writeString(
          folder.resolve("raw.run.json"),
          "{\"recording\": {\"source\": 1}, \"settings\": {\"labels\": [], \"source\": \"%s\"}}"
              .formatted(source));
    }
    assertHolds(file, KnownPolarity.UNKNOWN, 11);

    BrainVisionFile.edit(file, "Trough.Polarity=unknown", "");

    assertHolds(file, expected, 11);
  }

  @Test
  void aDamagedNoteIsReported() throws IOException {
    Path file = write(ONE_ELECTRODE.channels(), 11, 12);
    BrainVisionFile.edit(file, "=unknown", "=sideways");

    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.warnings()).singleElement().asString().contains("--polarity");
    }
  }

  @Test
  void openBciIsRecognisedInOtherFormats() throws IOException {
    List<Object> gui = List.of("EEG 1", "", "uV", -187500, 187500, -8388608, 8388607, "");
    Path bdf = new EdfFile(3, 1).signal(gui, 250, i -> 0).write(folder.resolve("gui.bdf"));
    Path edf = new EdfFile(2, 1).signal("Oz", "uV", 250, i -> 0).write(folder.resolve("a.edf"));
    Path csv = Files.writeString(folder.resolve("a.csv"), "time,EXG Channel 0\n0,11\n0.004,12\n");
    Path xdf =
        new XdfFile()
            .stream(1, "obci_eeg1", "EEG", 250, "float32", "")
                .samples(1, 0, 50, i -> i / 250.0)
                .write(folder.resolve("a.xdf"));

    assertHolds(bdf, KnownPolarity.SUSPECT, 0);
    assertHolds(csv, KnownPolarity.SUSPECT, 11);
    assertHolds(xdf, KnownPolarity.SUSPECT, 0);
    assertHolds(edf, KnownPolarity.UNKNOWN, 0);
  }

  /** The peaks of three blinks, each against the signal 0.3 s to either side, at Fp1 and Fp2. */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void realBlinksPointDownAsStoredAndUpOnceInverted() {
    Path file = SharedData.path("openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt");

    try (Recording stored = Recordings.open(file);
        Recording turned = Recordings.open(file, INVERTED)) {
      for (int frontal = 0; frontal < 2; frontal++) {
        for (int peak : new int[] {1073, 1503, 3860}) {
          assertThat(height(channel(stored, frontal), peak)).isLessThan(-200);
          assertThat(height(channel(turned, frontal), peak)).isGreaterThan(200);
        }
      }
    }
  }

  private static double height(double[] microvolts, int peak) {
    return microvolts[peak] - (microvolts[peak - 75] + microvolts[peak + 75]) / 2;
  }

  private static void assertHolds(Path file, KnownPolarity polarity, float firstValue) {
    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.polarity()).as(file.toString()).isEqualTo(polarity);
      assertThat(frames(recording)[0]).isCloseTo(firstValue, within(0.1f));
    }
  }

  private Path openBciText() throws IOException {
    StringBuilder text = new StringBuilder("%OpenBCI Raw EEG Data\n%Sample Rate = 250 Hz\n");
    for (int sample = 0; sample < 250; sample++) {
      text.append(sample).append((", " + (11 + sample % 7)).repeat(8)).append('\n');
    }
    return Files.writeString(folder.resolve("gui.txt"), text);
  }

  private Path convert(Path file, ReadOptions options, String name) throws IOException {
    Path out = folder.resolve(name);
    try (Recording recording = Recordings.open(file, options)) {
      OutputFormat.of(out).write(recording, Destination.of(out, false), done -> {});
    }
    return out;
  }

  private Path write(List<Channel> channels, float... values) throws IOException {
    Path file = folder.resolve("raw.vhdr");
    Metadata metadata = Metadata.of(new SignalInfo(channels, 250));
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(file, false), metadata)) {
      writer.write(values, values.length / channels.size());
      writer.commit();
    }
    return file;
  }
}
