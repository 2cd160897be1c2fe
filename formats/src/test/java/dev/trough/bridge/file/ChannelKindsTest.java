package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.eeg;
import static dev.trough.bridge.file.Inspect.marks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which channels are EEG, and how the user corrects that. */
class ChannelKindsTest {
  private static final ReadOptions AT_250_HZ = ReadOptions.DEFAULTS.withRateHz(250.0);
  @TempDir Path folder;

  private Path csv(Export export, String heading) throws IOException {
    return export.write(folder.resolve("a.csv"), heading, ",");
  }

  private String eegOf(Export export, String heading) throws IOException {
    try (Recording recording = Recordings.open(csv(export, heading), AT_250_HZ)) {
      return eeg(recording);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "C3-M2|E1-M2|E2-M1|LAT|RAT|LAT1-LAT2,   EEG EOG EOG EMG EMG EMG",
    "C3|E1|E2,                              EEG EOG EOG",
    "E1|E2|E3|Cz,                           EEG EEG EEG EEG",
    "E1|E2,                                 EEG EEG",
    "LAT1|LAT2|LAT3|LO1|LO2|LO3|X1|ACC1,    EEG EEG EEG EEG EEG EEG EEG EEG",
    "EEG C3-Ref|EEG C4-Ref|POL X1|POL $A1,  EEG EEG OTHER OTHER",
    "A1|A2|A3|EXG1,                         EEG EEG EEG OTHER",
    "EXG1|EXG2|EXG3,                        EEG EEG EEG",
    "theta|gamma|mixed,                     EEG EEG EEG",
    "Cz|x|y|z|Left mastoid,                 EEG OTHER OTHER OTHER EEG"
  })
  void labelsAreReadTogether(String labels, String types) throws IOException {
    EdfFile file = new EdfFile(2, 1);
    Random random = new Random(1);
    Stream.of(labels.split("\\|")).forEach(l -> file.signal(l, "uV", 64, _ -> random.nextInt(400)));
    try (Recording recording = Recordings.open(file.write(folder.resolve("a.edf")))) {
      assertThat(recording.info().channels().stream().map(channel -> channel.type().name()))
          .containsExactly(types.split(" "));
    }
  }

  @Test
  void valuesGiveAwaySensorsWhoseLabelsSayNothingAndOneLineSaysSo() throws IOException {
    Random random = new Random(2);
    Path file =
        new EdfFile(2, 4)
            .signal("Cz", "uV", 256, _ -> random.nextInt(400))
            .signal("Ohr", "uV", 256, _ -> random.nextInt(400))
            .signal("Paket", "uV", 256, i -> i / 3 % 64 * 10)
            .signal("Akku", "uV", 256, i -> 900 - i / 400)
            .signal("Frei", "uV", 256, _ -> 0)
            .signal("Taste", "uV", 256, i -> i == 900 ? 50 : 0)
            .signal("Lage", "uV", 256, _ -> random.nextInt(3))
            .write(folder.resolve("a.edf"));
    try (Recording recording = Recordings.open(file)) {
      assertThat(eeg(recording)).isEqualTo("Cz Ohr");
      assertThat(recording.warnings())
          .singleElement()
          .asString()
          .contains("2 of 7", "Paket (a counter or clock)", "Frei (constant)", "--types");
    }
  }

  /** Railed, railed but for a moment, flat at first, drifting, far from zero, noisy, and dead. */
  @ParameterizedTest
  @ValueSource(strings = {"", "Ch1,Ch2,Ch3,Ch4,Ch5,Ch6,Ch7,Ch8,Ch9", "G1,G2,G3,G4,G5,G6,G7,G8,G9"})
  void troubledElectrodesStayEeg(String header) throws IOException {
    Random random = new Random(3);
    Export export =
        new Export()
            .constant(-187_500.0224)
            .column(row -> row / 40 == 17 ? 9000 + 15 * random.nextGaussian() : 187_500.0)
            .column(row -> row < 600 ? 0 : 15 * random.nextGaussian())
            .column(row -> 8.0 * row + 5 * random.nextGaussian())
            .noise(1, 750_000, 15)
            .noise(1, 0, 30_000)
            .constant(0.0)
            .eeg(1)
            .column(row -> row % 5 < 2 ? 187_500.0 : -187_500.0);
    assertThat(eegOf(export, header).split(" ")).hasSize(9);
  }

  @Test
  void namedElectrodesStayEegWhateverTheyHold() throws IOException {
    Export export = new Export().eeg(1).constant(0).counter(256).marker(1, 0).noise(1, 0, 0.001);
    assertThat(eegOf(export, "Cz,Pz,O1,EEG 4,Fp1-F7")).isEqualTo("Cz Pz O1 EEG 4 Fp1-F7");
  }

  @Test
  void namelessColumnsAreToldApartInAnyOrderAndUnit() throws IOException {
    assertThat(eegOf(new Export().noise(3, 0.5, 0.01).eeg(2), "")).isEqualTo("Ch4 Ch5");
    assertThat(eegOf(new Export().eeg(1).noise(3, 0.5, 0.01), "")).isEqualTo("Ch1");
    assertThat(eegOf(new Export().eeg(2).counter(16).eeg(2), "")).isEqualTo("Ch1 Ch2 Ch4 Ch5");
    assertThat(eegOf(new Export().eeg(2).wholeNoise(1, -60, 9), "")).isEqualTo("Ch1 Ch2");
    assertThat(eegOf(new Export().noise(3, 0, 0.02).counter(256), "")).isEqualTo("Ch1 Ch2 Ch3");
    assertThat(eegOf(new Export().wholeNoise(2, 512, 3).held(2, 4, 9).constant(3700), ""))
        .isEqualTo("Ch1 Ch2");
    assertThat(eegOf(new Export().eeg(2).noise(1, 0, 0.02).eeg(1), ""))
        .isEqualTo("Ch1 Ch2 Ch3 Ch4");
  }

  @Test
  void numberedColumnOfZerosIsAnElectrodeUnlessItFollowsASensor() throws IOException {
    String header = "Ch1,Ch2,Ch3,Ch4,Ch5";
    assertThat(eegOf(new Export().eeg(2).constant(0, 87.5, 0), header)).isEqualTo("Ch1 Ch2 Ch3");
    assertThat(eegOf(new Export().eeg(1).constant(500.0), "Ch1 [uV],Ch2 [uV]"))
        .isEqualTo("Ch1 Ch2");
  }

  @Test
  void typesOverruleAndUnitAndPolarityFollowThem() throws IOException {
    Path file =
        csv(
            new Export().eeg(3).counter(256).constant(7).marker(3, 1),
            "Cz,CQ_1,CQ_2,lap,Battery,key");
    ReadOptions options = AT_250_HZ.withUnit("mV").withPolarity(Polarity.INVERTED);
    try (Recording recording = Recordings.open(file, options)) {
      assertThat(eeg(recording)).isEqualTo("Cz");
      assertThat(channel(recording, 3)[9]).isEqualTo(9);
    }
    String types = "*=other,cq_*=eeg,CQ_2..lap:EOG,battery=eeg,key=trigger,Zz*=emg";
    try (Recording recording = Recordings.open(file, options.withTypes(types))) {
      assertThat(recording.info().channels().stream().map(channel -> channel.type().name()))
          .containsExactly("OTHER", "EEG", "EOG", "EOG", "EEG", "TRIGGER");
      assertThat(channel(recording, 0)[0]).isCloseTo(4200, within(100.0));
      assertThat(channel(recording, 4)[0]).isEqualTo(-7000);
      assertThat(marks(recording)).containsExactly("0 1", "700 3", "701 1");
      assertThat(recording.warnings()).hasSize(2).first().asString().contains("'Zz*'");
      assertThat(recording.warnings().getLast()).contains("implausibly large");
    }
  }

  @Test
  void mistakesInTypesAreRefused() throws IOException {
    assertThatThrownBy(() -> AT_250_HZ.withTypes("Cz=egg"))
        .hasMessageContaining("'egg' is no channel type");
    assertThatThrownBy(() -> AT_250_HZ.withTypes("Cz=eeg,Pz"))
        .hasMessageContaining("no type for 'Pz'");
    assertRefused(
        csv(new Export().eeg(1), "Cz"), AT_250_HZ.withTypes("Pz=eog"), "no channel 'Pz'", "Cz");
  }

  /** Such a header leaves unsaid the types that its writer would have guessed. */
  @Test
  void ourOwnFilesAreNotJudgedAgain() throws IOException {
    Files.write(folder.resolve("a.eeg"), new byte[4 * 4 * 100]);
    Path header =
        Files.writeString(
            folder.resolve("a.vhdr"),
            """
            Brain Vision Data Exchange Header File Version 1.0
            ; Data created by Trough, format 1
            [Common Infos]
            DataFile=a.eeg
            NumberOfChannels=4
            SamplingInterval=4000
            [Binary Infos]
            BinaryFormat=IEEE_FLOAT_32
            [Channel Infos]
            Ch1=LAT,,1,µV
            Ch2=EEG.Counter,,1,µV
            Ch3=HEOG,,1,µV
            Ch4=CQ_AF3,,1,µV
            """);
    try (Recording recording = Recordings.open(header)) {
      assertThat(eeg(recording)).isEqualTo("LAT EEG.Counter CQ_AF3");
      assertThat(recording.warnings()).isEmpty();
    }
  }
}
