package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import dev.trough.workstation.Main;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.monitor.Await;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarityCommandsTest {
  private static final String DOUBT = "upside down";
  private static final int RATE_HZ = 250;
  private static final int SECONDS = 40;

  @TempDir static Path inputs;
  private static Path upright;
  private static Path suspect;

  @TempDir Path folder;

  /** One signal twice: as it is, and as a Cyton sends it. */
  @BeforeAll
  static void record() throws IOException {
    float[] frames = new SyntheticEeg(2, RATE_HZ, 1).nextFrames(SECONDS * RATE_HZ);
    upright = write("upright.vhdr", frames, KnownPolarity.UNKNOWN);
    for (int index = 0; index < frames.length; index++) {
      frames[index] = -frames[index];
    }
    suspect = write("suspect.vhdr", frames, KnownPolarity.SUSPECT);
  }

  @Test
  void theMssWarnsUntilToldAndThenWeighsTheTrueTroughs() {
    assertThat(mss(upright, "truth").err()).doesNotContain(DOUBT);
    assertThat(mss(suspect, "untold").err()).contains(DOUBT, "suspect.vhdr", "--polarity inverted");
    assertThat(mss(suspect, "normal", "--polarity=normal").err()).doesNotContain("polarity");
    assertThat(mss(suspect, "inverted", "--polarity=inverted").err()).doesNotContain("polarity");

    assertThat(folder.resolve("inverted.eeg")).hasSameBinaryContentAs(folder.resolve("truth.eeg"));
    assertThat(folder.resolve("normal.eeg")).hasSameBinaryContentAs(folder.resolve("untold.eeg"));
    assertThat(polarityOf("untold.vhdr")).isEqualTo(KnownPolarity.SUSPECT);
    assertThat(polarityOf("normal.vhdr")).isEqualTo(KnownPolarity.NORMAL);
    assertThat(polarityOf("inverted.vhdr")).isEqualTo(KnownPolarity.CORRECTED);
  }

  @Test
  void aConvertedFileIsNeitherWarnedAboutNorTurnedAgain() {
    Path fixed = folder.resolve("fixed.vhdr");
    Cli.run("convert", suspect, fixed, "--polarity", "inverted").assertSucceeded();

    assertThat(folder.resolve("fixed.eeg")).hasSameBinaryContentAs(inputs.resolve("upright.eeg"));
    assertThat(mss(fixed, "plain").err()).doesNotContain("polarity");
    assertThat(mss(fixed, "again", "--polarity=inverted").err()).contains("not applied again");
    assertThat(folder.resolve("again.eeg")).hasSameBinaryContentAs(folder.resolve("plain.eeg"));
  }

  @ParameterizedTest
  @CsvSource({
    "mss, true",
    "spikes, true",
    "pac --phase 9:11:1 --amplitude 60:80:10, true",
    "bold --phase 9:11:1 --amplitude 60:80:10 --channels O1, true",
    "exponent, false"
  })
  void aStudyWarnsInItsReportIfTheSignMatters(String study, boolean matters) throws IOException {
    Path out = folder.resolve("study");
    List<Object> words =
        Stream.<Object>concat(
                Stream.of(("analyze " + study).split(" ")), Stream.of(suspect, "--out", out))
            .toList();

    Cli untold = Cli.run(words.toArray()).assertSucceeded();

    assertThat(untold.err().contains(DOUBT)).isEqualTo(matters);
    assertThat(Files.readString(out.resolve("report.html")).contains(DOUBT)).isEqualTo(matters);
    Object[] told =
        Stream.concat(words.stream(), Stream.of("--force", "--polarity=inverted")).toArray();
    assertThat(Cli.run(told).assertSucceeded().err()).doesNotContain("polarity");
  }

  @Test
  void infoSaysWhatIsKnown() {
    assertThat(Cli.run("info", upright).out()).contains("Polarity   unknown");
    assertThat(Cli.run("info", suspect).out()).contains("Polarity   suspect", "--polarity");
    assertThat(Cli.run("info", suspect, "--json", "--polarity", "Inverted").out())
        .contains("\"polarity\" : \"corrected\"");
    Cli.run("info", suspect, "--polarity", "sideways").assertRefused("--polarity", "sideways");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSourcePassesOnWhatItKnows() {
    assertThat(polarityOfSource("sim:cyton")).isEqualTo(KnownPolarity.CORRECTED_BY_DRIVER);
    assertThat(polarityOfSource("sim:rda")).isEqualTo(KnownPolarity.UNKNOWN);
    for (String played : List.of("file:" + suspect + "?speed=1", "sim:rda?play=" + suspect)) {
      assertThat(polarityOfSource(played)).isEqualTo(KnownPolarity.SUSPECT);
      assertThat(polarityOfSource(played + "&polarity=normal")).isEqualTo(KnownPolarity.NORMAL);
      assertThat(polarityOfSource(played + "&polarity=inverted"))
          .isEqualTo(KnownPolarity.CORRECTED);
      assertThatThrownBy(() -> polarityOfSource(played + "&polarity=up"))
          .hasMessageContainingAll("polarity", "up");
    }
    assertThatThrownBy(() -> polarityOfSource("sim:rda?polarity=inverted"))
        .hasMessageContaining("add play");
  }

  /** The simulator would wait for a host, so it is interrupted once it has spoken. */
  @Test
  void theSimulatorWarnsOfWhatItPlays() throws InterruptedException {
    StringWriter said = new StringWriter();
    PrintWriter terminal = new PrintWriter(said);
    Thread simulator =
        Thread.ofPlatform()
            .start(() -> Main.run(terminal, terminal, "simulate", "rda", "--play=" + suspect));
    try {
      Await.until("the warning", () -> said.toString().contains(DOUBT));
    } finally {
      simulator.interrupt();
      simulator.join();
    }

    assertThat(said.toString()).startsWith("rda://");
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void aCytonRecordingOfTheFirstReleaseKeepsItsValuesAndIsWarnedAbout() {
    Path released = SharedData.path("../released/4a6a3c2/raw.vhdr");

    assertThat(mss(released, "untold").err()).contains(DOUBT, "normal if it was simulated");
    Cli.run("convert", released, folder.resolve("copy.vhdr")).assertSucceeded();
    assertThat(folder.resolve("copy.eeg"))
        .hasSameBinaryContentAs(released.resolveSibling("raw.eeg"));
    assertThat(polarityOf("copy.vhdr")).isEqualTo(KnownPolarity.SUSPECT);
  }

  private Cli mss(Path file, String name, String... options) {
    Stream<Object> words = Stream.of("mss", file, "--out", folder.resolve(name + ".vhdr"));
    return Cli.run(Stream.concat(words, Stream.of(options)).toArray()).assertSucceeded();
  }

  private KnownPolarity polarityOf(String name) {
    try (Recording recording = Recordings.open(folder.resolve(name))) {
      return recording.polarity();
    }
  }

  private static KnownPolarity polarityOfSource(String uri) {
    try (Rig rig = new Rig();
        Amplifier amplifier = rig.amplifier(uri, SystemHost.WAITING)) {
      amplifier.open();
      return amplifier.polarity();
    }
  }

  private static Path write(String name, float[] frames, KnownPolarity polarity)
      throws IOException {
    List<Marker> volumes =
        IntStream.range(0, SECONDS / 2)
            .mapToObj(volume -> Marker.at(2L * volume * RATE_HZ, "Response", "R128"))
            .toList();
    Metadata metadata =
        Metadata.of(new SignalInfo(List.of(Channel.eeg("O1"), Channel.eeg("O2")), RATE_HZ))
            .withMarkers(volumes)
            .withPolarity(polarity);
    Path file = inputs.resolve(name);
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(file, false), metadata)) {
      writer.write(frames, SECONDS * RATE_HZ);
      writer.commit();
    }
    return file;
  }
}
